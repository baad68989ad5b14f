#include "kernels/csv/parse.h"

#include <atomic>

#include "kernels/csv/cell.h"
#include "kernels/csv/values.h"
#include "kernels/dictionary.h"
#include "kernels/parallel.h"
#include "kernels/simd.h"
#include "kernels/text_span.h"

namespace pipefit::csv {
namespace {

constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();

enum Spelling {
  kNone,
  kLong,
  kDouble,
  kComma,
  kThreeDecimals,
  kBoolean,
  kDate,
  kTimestamp,
  kComposedText,
  kText
};

Spelling spellingNamed(const std::string& name) {
  static constexpr std::string_view kNames[] = {
      "none",    "long", "double",    "decimal-comma", "three-decimals",
      "boolean", "date", "timestamp", "composed-text", "text"};
  const auto found = std::find(std::begin(kNames), std::end(kNames), name);
  require(found != std::end(kNames), "the spelling is a known one");
  return static_cast<Spelling>(found - kNames);
}

struct Target {
  Spelling spelling;
  // Whether a value can be read before its cell is cut, which saves a look at each byte.
  bool readsInPlace;
  double* values;
  int64_t* words;

  // Returns the end of the value at `at`, or null.
  [[gnu::always_inline]] const char* read(const char* at, size_t row) const {
    if (spelling == kDouble || spelling == kComma) {
      return readDouble(at, spelling == kDouble ? '.' : ',', values[row]);
    }
    if (spelling == kThreeDecimals) return readThreeDecimals(at, values[row]);
    int64_t whole = 0;
    const char* end = spelling == kLong        ? readLong(at, whole)
                      : spelling == kBoolean   ? readBoolean(at, whole)
                      : spelling == kDate      ? readDate(at, whole)
                      : spelling == kTimestamp ? readTimestamp(at, whole)
                                               : nullptr;
    values[row] = static_cast<double>(whole);
    words[row] = whole;
    return end;
  }
};

class RowParser {
 public:
  RowParser(const Rows& rows, const Format& format, const std::vector<Column>& columns)
      : rows_(rows), format_(format), delimiter_(format.delimiter[0]) {
    for (const Column& column : columns) {
      const Spelling spelling = spellingNamed(column.spelling);
      const bool readsInPlace = spelling > kNone && spelling < kComposedText &&
                                !(spelling == kComma && delimiter_ == ',') &&
                                !mayReadNull(spelling);
      targets_.push_back({spelling, readsInPlace, column.values.data(), column.words.data()});
    }
  }

  // Returns whether the row is regular.
  bool parse(size_t row, int32_t& trimmed) const {
    const char* at = text() + rows_.starts[row];
    const char* lineEnd = text() + rows_.starts[row + 1] - 1;
    if (lineEnd > at && lineEnd[-1] == '\r') --lineEnd;
    if (isBlankOrHeader(at, lineEnd)) return false;
    const char delimiter = delimiter_;
    for (const Target& target : targets_) {
      if (at > lineEnd) return false;
      const char* next = target.readsInPlace ? target.read(at, row) : nullptr;
      if (!next || (*next != delimiter && next != lineEnd)) {
        const Cell cell = cutCell(at, lineEnd, delimiter);
        if (!(next = cell.next)) return false;
        trimmed += cell.wasTrimmed;
        store(cell, target, row);
      }
      at = next + 1;
    }
    return at > lineEnd;
  }

 private:
  char* text() const { return reinterpret_cast<char*>(rows_.bytes.data()); }

  // Whether one of the null values, such as -999, has this spelling.
  bool mayReadNull(Spelling spelling) const {
    double value;
    int64_t word;
    const Target trial{spelling, false, &value, &word};
    return std::ranges::any_of(
        format_.nullValues, [&](const std::string& null) { return trial.read(null.c_str(), 0); });
  }

  bool isBlankOrHeader(const char* at, const char* lineEnd) const {
    bool isBlank = true, isHeader = !format_.header.empty();
    for (size_t i = 0; i < targets_.size() && at <= lineEnd && (isBlank || isHeader); ++i) {
      const Cell cell = cutCell(at, lineEnd, delimiter_);
      if (!cell.next) return false;
      isBlank &= cell.text.empty();
      isHeader =
          isHeader && (cell.hasDoubledQuote ? format_.header[i].find('"') != std::string::npos
                                            : format_.header[i] == cell.text);
      at = cell.next + 1;
    }
    return isBlank || isHeader;
  }

  void store(const Cell& cell, const Target& target, size_t row) const {
    std::string_view value = cell.text;
    if (cell.hasDoubledQuote) value = undouble(text() + (value.data() - text()), value.size());
    if (value.empty() || std::ranges::count(format_.nullValues, value) > 0) {
      target.values[row] = kNaN;
      target.words[row] = 0;
    } else if (target.spelling >= kComposedText) {
      target.values[row] = target.spelling == kComposedText && mayCompose(value) ? kNaN : 0;
      target.words[row] = spanOf(rows_.bytes, value);
    } else if (target.read(value.data(), row) != value.data() + value.size()) {
      target.values[row] = kNaN;
      target.words[row] = spanOf(rows_.bytes, value);
    }
  }

  const Rows& rows_;
  const Format& format_;
  const char delimiter_;
  std::vector<Target> targets_;
};

// The count and extremes of the values other than NaN, which no comparison favours.
Outcome measure(In<double> values) {
  return vectorised([&] {
    Outcome outcome;
    double counts[kLanes] = {}, mins[kLanes], maxes[kLanes];
    std::fill_n(mins, kLanes, outcome.min);
    std::fill_n(maxes, kLanes, outcome.max);
    const auto include = [&](size_t lane, double value) {
      counts[lane] += value == value ? 1.0 : 0.0;
      mins[lane] = value < mins[lane] ? value : mins[lane];
      maxes[lane] = value > maxes[lane] ? value : maxes[lane];
    };
    size_t i = 0;
    for (; i + kLanes <= values.size(); i += kLanes) {
      // Unrolled, this is not vectorised.
#pragma GCC unroll 1
      for (size_t k = 0; k < kLanes; ++k) include(k, values[i + k]);
    }
    for (; i < values.size(); ++i) include(0, values[i]);
    for (const double count : counts) outcome.count += static_cast<size_t>(count);
    outcome.min = std::ranges::min(mins);
    outcome.max = std::ranges::max(maxes);
    return outcome;
  });
}

Outcome outcomeOf(const Column& column, In<uint8_t> bytes, size_t rowCount) {
  Outcome outcome = measure(column.values.first(rowCount));
  if (outcome.count == rowCount) return outcome;
  int32_t read = 0;
  for (size_t row = 0; row < rowCount; ++row) {
    if (column.values[row] == column.values[row]) {
      ++read;
    } else if (column.words[row] != 0) {
      outcome.rows.push_back(static_cast<int32_t>(row));
      outcome.readAbove.push_back(read);
    }
  }
  Dictionary<std::string_view> texts(outcome.rows.size());
  for (const int32_t row : outcome.rows) {
    outcome.codes.push_back(texts.codeOf(textAt(bytes, column.words[row])));
  }
  outcome.texts = std::vector<std::string>(texts.keys().begin(), texts.keys().end());
  return outcome;
}

void validate(const Rows& rows, const Format& format, const std::vector<Column>& columns) {
  require(!rows.starts.empty() && rows.bytes.size() <= INT32_MAX, "the rows are from findRows");
  for (size_t row = 1; row < rows.starts.size(); ++row) {
    const size_t end = rows.starts[row];
    require(end > rows.starts[row - 1] && end <= rows.bytes.size() && rows.bytes[end - 1] == '\n',
            "each row ends with an LF");
  }
  require(format.delimiter.size() == 1 &&
              std::string_view(",;|\t").find(format.delimiter[0]) != std::string_view::npos,
          "the delimiter is a comma, a semicolon, a bar or a tab");
  require(format.header.empty() || format.header.size() == columns.size(),
          "the header has a cell for each column");
  for (const Column& column : columns) {
    require(std::min(column.values.size(), column.words.size()) >= rows.starts.size() - 1,
            "a column has room for each row");
  }
}

}  // namespace

Parsed parseCells(Rows rows, Format format, std::vector<Column> columns) {
  validate(rows, format, columns);
  const size_t rowCount = rows.starts.size() - 1;
  const RowParser parser(rows, format, columns);
  Parsed parsed{true, std::vector<Outcome>(columns.size()), std::vector<int32_t>(rowCount)};
  std::atomic<bool> isRegular = true;
  // Rows are shared out by their cells, so that a short block of wide rows has several tasks too.
  const size_t tasks = Chunks(rowCount * columns.size() / 8).count();
  parallelFor(tasks, [&](size_t task) {
    for (size_t row = rowCount * task / tasks; row < rowCount * (task + 1) / tasks; ++row) {
      if (!parser.parse(row, parsed.trimmed[row])) isRegular = false;
    }
  });
  if (!isRegular) return {};
  parallelFor(columns.size(),
              [&](size_t i) { parsed.columns[i] = outcomeOf(columns[i], rows.bytes, rowCount); });
  return parsed;
}

}  // namespace pipefit::csv
