#include "kernels/linalg/vectors.h"

#include "kernels/linalg/dense.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"

namespace pipefit {
namespace {

// A shorter piece would be done before another thread had woken.
Chunks piecesOf(size_t size) {
  constexpr size_t kMinPiece = 32768;
  return Chunks(size, std::clamp<size_t>(size / kMinPiece, 1, Chunks::kMaxCount));
}

}  // namespace

double dot(In<double> a, In<double> b) {
  require(a.size() == b.size(), "the vectors have one size");
  const auto work = [&](size_t begin, size_t end) {
    return vectorised([&] { return dotOf(a.data() + begin, b.data() + begin, end - begin); });
  };
  return reduceChunks(piecesOf(a.size()), work, [](double& sum, double next) { sum += next; });
}

void addScaled(Out<double> out, In<double> a, double scale, In<double> b) {
  require(a.size() == out.size() && b.size() == out.size(), "the vectors have one size");
  forEachChunk(piecesOf(out.size()), [&](size_t begin, size_t end) {
    vectorised([=] {
      for (size_t j = begin; j < end; ++j) out[j] = a[j] + scale * b[j];
    });
  });
}

void multiply(Out<double> out, In<double> matrix, In<double> vector) {
  const size_t rows = out.size(), width = vector.size();
  require(matrix.size() == rows * width, "the matrix fits both vectors");
  const size_t pieces = piecesOf(matrix.size()).count();
  parallelFor(pieces, [&](size_t piece) {
    const size_t begin = rows * piece / pieces, end = rows * (piece + 1) / pieces;
    const Rows own{matrix.data() + begin * width, end - begin, width, width};
    vectorised([&] { dotRows(own, vector.data(), out.data() + begin); });
  });
}

std::vector<double> transposed(In<double> values, size_t rows) {
  const size_t columns = values.size() / rows;
  std::vector<double> result(values.size());
  for (size_t i = 0; i < rows; ++i) {
    for (size_t j = 0; j < columns; ++j) result[j * rows + i] = values[i * columns + j];
  }
  return result;
}

}  // namespace pipefit
