#pragma once

#include <string>

#include "kernels/core.h"

namespace pipefit::parquet {

// The values of one column in a row group.
struct Column {
  // "double", "long", "timestamp", "date", "boolean" or "string".
  std::string type;
  // NaN stands for null.
  In<double> values;
  // Longs and timestamps exactly, or the spans of strings.
  In<int64_t> words;

  void fields(auto&& field) {
    field("type", type);
    field("values", values);
    field("words", words);
  }
};

// The body of a page, as a range of the output.
struct Page {
  size_t start = 0, size = 0, uncompressedSize = 0, valueCount = 0;

  void fields(auto&& field) {
    field("start", start);
    field("size", size);
    field("uncompressedSize", uncompressedSize);
    field("valueCount", valueCount);
  }
};

struct Chunk {
  // Of no values if the data is in the PLAIN encoding.
  Page dictionary;
  // A data page of version 1, for a column that is optional and not nested.
  Page data;
  bool isSnappy = false;
  size_t nullCount = 0;
  // In the PLAIN encoding. Empty for strings and booleans, and where all is null.
  std::vector<uint8_t> min, max;

  void fields(auto&& field) {
    field("dictionary", dictionary);
    field("data", data);
    field("isSnappy", isSnappy);
    field("nullCount", nullCount);
    field("min", min);
    field("max", max);
  }
};

// Encodes each column into `out`, which needs 12 bytes a value and 32 a column, besides the text.
std::vector<Chunk> encodePages(std::vector<Column> columns, In<uint8_t> text, Out<uint8_t> out);

}  // namespace pipefit::parquet
