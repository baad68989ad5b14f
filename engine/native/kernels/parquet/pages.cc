#include "kernels/parquet/pages.h"

#include <atomic>
#include <cstring>

#include "kernels/dictionary.h"
#include "kernels/parallel.h"
#include "kernels/parquet/snappy.h"
#include "kernels/text_span.h"

namespace pipefit::parquet {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are copied as Parquet has them");

// A dictionary is used if each of its values comes this many times, on average.
constexpr size_t kFewestRepeats = 8;
// Pages are compressed if a sample of this size shrinks by an eighth.
constexpr size_t kSampleBytes = 1 << 13;

struct Encoded {
  Chunk chunk;
  Bytes dictionary, data;
};

template <class Number>
void appendPlain(Bytes& out, In<Number> numbers) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(numbers.data());
  out.insert(out.end(), bytes, bytes + numbers.size_bytes());
}

template <class Number>
void appendNumber(Bytes& out, Number number) {
  appendPlain(out, In<Number>(&number, 1));
}

void appendPlain(Bytes& out, In<std::string_view> texts) {
  size_t at = out.size(), size = at;
  for (const std::string_view text : texts) size += sizeof(uint32_t) + text.size();
  out.resize(size);
  for (const std::string_view text : texts) {
    const auto length = static_cast<uint32_t>(text.size());
    std::memcpy(&out[at], &length, sizeof length);
    std::memcpy(out.data() + at + sizeof length, text.data(), length);
    at += sizeof length + length;
  }
}

// Packs numbers of `width` bits from the lowest bit up, and pads them to a multiple of eight.
template <class NumberAt>
void appendBits(Bytes& out, size_t count, int width, NumberAt numberAt) {
  size_t at = out.size();
  out.resize(at + (count + 7) / 8 * width);
  uint64_t pending = 0;
  int bits = 0;
  for (size_t i = 0; i < count; ++i) {
    pending |= static_cast<uint64_t>(numberAt(i)) << bits;
    for (bits += width; bits >= 8; bits -= 8, pending >>= 8) out[at++] = pending & 0xff;
  }
  if (bits > 0) out[at] = pending & 0xff;
}

// One bit-packed run of the RLE encoding.
template <class NumberAt>
void appendPackedRun(Bytes& out, size_t count, int width, NumberAt numberAt) {
  appendVarint(out, (count + 7) / 8 << 1 | 1);
  appendBits(out, count, width, numberAt);
}

// The definition levels: 0 for null, and 1 for a value.
void appendLevels(Bytes& out, In<double> values, bool hasNull) {
  Bytes run;
  if (hasNull) {
    appendPackedRun(run, values.size(), 1, [&](size_t i) { return values[i] == values[i]; });
  } else {
    appendVarint(run, values.size() << 1);
    run.push_back(1);
  }
  appendNumber(out, static_cast<uint32_t>(run.size()));
  appendPlain(out, In<uint8_t>(run));
}

// Starts the data page, and returns the values that are not null.
template <class ValueAt>
auto begin(Encoded& encoded, In<double> values, ValueAt valueAt) {
  std::vector<decltype(valueAt(0))> present(values.size());
  size_t count = 0;
  for (size_t row = 0; row < values.size(); ++row) {
    if (values[row] == values[row]) present[count++] = valueAt(row);
  }
  present.resize(count);
  encoded.chunk.data.valueCount = values.size();
  encoded.chunk.nullCount = values.size() - count;
  appendLevels(encoded.data, values, count < values.size());
  return present;
}

template <class Value>
void appendValues(Encoded& encoded, const std::vector<Value>& values) {
  const size_t mostKeys = values.size() / kFewestRepeats;
  Dictionary<Value> dictionary(mostKeys + 1);
  std::vector<int32_t> codes;
  for (size_t i = 0; i < values.size() && dictionary.keys().size() <= mostKeys; ++i) {
    codes.push_back(dictionary.codeOf(values[i]));
  }
  const size_t keyCount = dictionary.keys().size();
  if (keyCount == 0 || keyCount > mostKeys) return appendPlain(encoded.data, In<Value>(values));
  encoded.chunk.dictionary.valueCount = keyCount;
  appendPlain(encoded.dictionary, dictionary.keys());
  const int width = std::max<int>(1, std::bit_width(keyCount - 1));
  encoded.data.push_back(static_cast<uint8_t>(width));
  appendPackedRun(encoded.data, codes.size(), width, [&](size_t i) { return codes[i]; });
}

// `Stored` holds the bits of a `Number`, so that a dictionary keeps -0 apart from 0.
template <class Number, class Stored>
void appendNumbers(Encoded& encoded, const std::vector<Stored>& values) {
  appendValues(encoded, values);
  if (values.empty()) return;
  Number min = std::bit_cast<Number>(values[0]), max = min;
  for (const Stored value : values) {
    min = std::min(min, std::bit_cast<Number>(value));
    max = std::max(max, std::bit_cast<Number>(value));
  }
  // The format asks for bounds that hold both zeros.
  appendNumber(encoded.chunk.min, min == 0 ? -Number{0} : min);
  appendNumber(encoded.chunk.max, max == 0 ? Number{0} : max);
}

Encoded encode(const Column& column, In<uint8_t> text) {
  const std::string& type = column.type;
  const In<double> values = column.values;
  require(column.words.size() == values.size(), "values and words are as many");
  Encoded encoded;
  const auto present = [&](auto valueAt) { return begin(encoded, values, valueAt); };
  if (type == "double") {
    appendNumbers<double>(encoded,
                          present([&](size_t i) { return std::bit_cast<int64_t>(values[i]); }));
  } else if (type == "long" || type == "timestamp") {
    appendNumbers<int64_t>(encoded, present([&](size_t i) { return column.words[i]; }));
  } else if (type == "date") {
    appendNumbers<int32_t>(encoded,
                           present([&](size_t i) { return static_cast<int32_t>(values[i]); }));
  } else if (type == "boolean") {
    const auto flags = present([&](size_t i) -> uint8_t { return values[i] != 0; });
    appendBits(encoded.data, flags.size(), 1, [&](size_t i) { return flags[i]; });
  } else {
    require(type == "string", "the type is a scalar one");
    appendValues(encoded, present([&](size_t i) { return textAt(text, column.words[i]); }));
  }
  return encoded;
}

void compressIfWorthIt(Encoded& encoded) {
  auto& [chunk, dictionary, data] = encoded;
  chunk.dictionary.uncompressedSize = dictionary.size();
  chunk.data.uncompressedSize = data.size();
  // The end of a page has values, where its start has levels.
  const In<uint8_t> larger = data.size() > dictionary.size() ? data : dictionary;
  const In<uint8_t> sample = larger.last(std::min(kSampleBytes, larger.size()));
  if (8 * snappy(sample).size() > 7 * sample.size()) return;
  Bytes smallDictionary = snappy(dictionary), smallData = snappy(data);
  chunk.isSnappy = smallDictionary.size() + smallData.size() < dictionary.size() + data.size();
  if (!chunk.isSnappy) return;
  dictionary = std::move(smallDictionary);
  data = std::move(smallData);
}

}  // namespace

std::vector<Chunk> encodePages(std::vector<Column> columns, In<uint8_t> text, Out<uint8_t> out) {
  std::vector<Chunk> chunks(columns.size());
  std::atomic<size_t> used = 0;
  const auto place = [&](const Bytes& body, Page& page) {
    page.size = body.size();
    page.start = used.fetch_add(body.size());
    require(page.start + page.size <= out.size(), "the output has room for the pages");
    std::copy(body.begin(), body.end(), out.begin() + page.start);
  };
  parallelFor(columns.size(), [&](size_t i) {
    Encoded encoded = encode(columns[i], text);
    compressIfWorthIt(encoded);
    place(encoded.dictionary, encoded.chunk.dictionary);
    place(encoded.data, encoded.chunk.data);
    chunks[i] = std::move(encoded.chunk);
  });
  return chunks;
}

}  // namespace pipefit::parquet
