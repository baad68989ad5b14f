#include "kernels/columns/association.h"

#include <map>

#include "kernels/columns/by_column.h"

namespace pipefit {
namespace {

using Counts = std::vector<int32_t>;

Counts classSizes(const Matrix& x, In<int32_t> classes, size_t classCount) {
  require(classes.size() == x.rows && classCount <= x.rows, "one class for each row");
  Counts sizes(classCount);
  for (const int32_t k : classes) {
    require(static_cast<size_t>(k) < classCount, "classes are in range");
    ++sizes[k];
  }
  return sizes;
}

// The rows of each class that have each value, or part of that once there are too many values.
std::map<double, Counts> tabulate(ColumnEntries column, In<int32_t> classes, const Counts& sizes,
                                  size_t mostValues) {
  std::map<double, Counts> table;
  Counts zeros = sizes;
  size_t zeroCount = classes.size();
  for (size_t i = 0; i < column.values.size(); ++i) {
    if (column.values[i] == 0) continue;
    const int32_t k = classes[column.rowOf(i)];
    ++table.try_emplace(column.values[i], sizes.size()).first->second[k];
    --zeros[k];
    --zeroCount;
    if (table.size() > mostValues) return table;
  }
  if (zeroCount > 0) table.emplace(0, std::move(zeros));
  return table;
}

double chiSquared(const std::map<double, Counts>& table, const Counts& sizes, double rows) {
  double statistic = 0;
  for (const auto& [value, observed] : table) {
    double total = 0;
    for (const int32_t count : observed) total += count;
    for (size_t k = 0; k < sizes.size(); ++k) {
      const double expected = total * sizes[k] / rows;
      statistic += (observed[k] - expected) * (observed[k] - expected) / expected;
    }
  }
  return statistic;
}

// A large mean would cost digits, so it is taken off first where every row is stored.
double originOf(ColumnEntries column, size_t rows, double mean) {
  return column.values.size() == rows ? mean : 0;
}

}  // namespace

Contingencies columnContingencies(Matrix x, In<int32_t> classes, size_t classCount,
                                  size_t mostValues) {
  const Counts sizes = classSizes(x, classes, classCount);
  Contingencies result{std::vector<double>(x.columns), Counts(x.columns)};
  forEachColumn(x, [&](size_t j, ColumnEntries column) {
    const auto table = tabulate(column, classes, sizes, mostValues);
    result.valueCounts[j] = static_cast<int32_t>(table.size());
    if (table.size() > mostValues) return;
    result.statistics[j] = chiSquared(table, sizes, static_cast<double>(x.rows));
  });
  return result;
}

std::vector<double> columnSpreadBetween(Matrix x, In<double> means, In<int32_t> classes,
                                        size_t classCount) {
  require(means.size() == x.columns, "one mean for each column");
  const Counts sizes = classSizes(x, classes, classCount);
  std::vector<double> spreads(x.columns);
  forEachColumn(x, [&](size_t j, ColumnEntries column) {
    const double origin = originOf(column, x.rows, means[j]);
    std::vector<double> sums(classCount);
    for (size_t i = 0; i < column.values.size(); ++i) {
      sums[classes[column.rowOf(i)]] += column.values[i] - origin;
    }
    for (size_t k = 0; k < classCount; ++k) {
      const double gap = sums[k] / sizes[k] - (means[j] - origin);
      spreads[j] += sizes[k] * gap * gap;
    }
  });
  return spreads;
}

std::vector<double> columnCrossProducts(Matrix x, In<double> means, In<double> y) {
  require(means.size() == x.columns, "one mean for each column");
  require(y.size() == x.rows, "one label for each row");
  std::vector<double> products(x.columns);
  forEachColumn(x, [&](size_t j, ColumnEntries column) {
    const double origin = originOf(column, x.rows, means[j]);
    double sum = 0;
    for (size_t i = 0; i < column.values.size(); ++i) {
      sum += (column.values[i] - origin) * y[column.rowOf(i)];
    }
    products[j] = sum;
  });
  return products;
}

}  // namespace pipefit
