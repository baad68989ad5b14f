#pragma once

#include <limits>
#include <string>

#include "kernels/core.h"

namespace pipefit::csv {

// Whole rows of UTF-8, as findRows found them. Quotes are undoubled in place.
struct Rows {
  Out<uint8_t> bytes;
  In<uint32_t> starts;

  void fields(auto&& field) {
    field("bytes", bytes);
    field("starts", starts);
  }
};

struct Format {
  std::string delimiter;
  std::vector<std::string> nullValues;
  // The cells of the header, if there is one.
  std::vector<std::string> header;

  void fields(auto&& field) {
    field("delimiter", delimiter);
    field("nullValues", nullValues);
    field("header", header);
  }
};

// Where a column's cells go, one to a row.
struct Column {
  // Which cells to read: "none", "long", "double", "decimal-comma", "three-decimals", "boolean",
  // "date", "timestamp", "composed-text" (what NFC would leave alone) or "text".
  std::string spelling;
  // The nearest double, or 0 for text. NaN where the cell is null, or is left over.
  Out<double> values;
  // A long or a timestamp exactly, or the span of text.
  Out<int64_t> words;

  void fields(auto&& field) {
    field("spelling", spelling);
    field("values", values);
    field("words", words);
  }
};

// What became of a column's cells. Those in another spelling are left over for the caller.
struct Outcome {
  // How many were read, and their extremes.
  size_t count = 0;
  double min = std::numeric_limits<double>::infinity();
  double max = -std::numeric_limits<double>::infinity();
  // For each cell left over: its row, its index in `texts`, and how many were read above it.
  std::vector<int32_t> rows, codes, readAbove;
  std::vector<std::string> texts;

  void fields(auto&& field) {
    field("count", count);
    field("min", min);
    field("max", max);
    field("rows", rows);
    field("codes", codes);
    field("readAbove", readAbove);
    field("texts", texts);
  }
};

struct Parsed {
  // False, with nothing else set, if a row is ragged, blank, badly quoted or the header again.
  bool isRegular = false;
  std::vector<Outcome> columns;
  // For each row, how many values had spaces round them.
  std::vector<int32_t> trimmed;

  void fields(auto&& field) {
    field("isRegular", isRegular);
    field("columns", columns);
    field("trimmed", trimmed);
  }
};

Parsed parseCells(Rows rows, Format format, std::vector<Column> columns);

}  // namespace pipefit::csv
