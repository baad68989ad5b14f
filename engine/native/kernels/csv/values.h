// The plain spellings of values: those that the service's readings take with no doubt and no
// warning. Each function reads one from `at` and returns its end, or null. None reads past an LF.
#pragma once

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cstdlib>
#include <string_view>

#include "kernels/core.h"

namespace pipefit::csv {

inline bool isDigit(char character) { return static_cast<unsigned char>(character - '0') < 10; }

// Appends digits to `number`, which wraps past 19 of them.
inline const char* readDigits(const char* at, uint64_t& number) {
  for (; isDigit(*at); ++at) number = 10 * number + (*at - '0');
  return at;
}

// No leading zero, and few enough digits for a double to hold.
inline const char* readWhole(const char* start, uint64_t& number) {
  const char* end = readDigits(start, number);
  const ptrdiff_t digits = end - start;
  return digits == 1 || (digits > 1 && digits <= 15 && *start != '0') ? end : nullptr;
}

inline const char* readLong(const char* at, int64_t& value) {
  const bool isNegative = *at == '-';
  uint64_t magnitude = 0;
  at = readWhole(at + isNegative, magnitude);
  value = static_cast<int64_t>(isNegative ? 0 - magnitude : magnitude);
  return at;
}

constexpr ptrdiff_t kMostDecimals = 40;

[[gnu::noinline]] inline double nearestDouble(const char* start, const char* end, char mark) {
  char text[kMostDecimals + 32];
  char* last = std::replace_copy(start, end, text, mark, '.');
#ifdef __cpp_lib_to_chars
  double value = 0;
  std::from_chars(text, last, value);
  return value;
#else
  *last = 0;
  return std::strtod(text, nullptr);
#endif
}

[[gnu::always_inline]] inline const char* readDouble(const char* start, char mark, double& value) {
  static constexpr double kPowers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  static constexpr double kSigns[] = {1, -1};
  const bool isNegative = *start == '-';
  uint64_t digits = 0;
  const char* at = readWhole(start + isNegative, digits);
  if (!at) return nullptr;
  ptrdiff_t decimals = 0;
  if (*at == mark) {
    const char* fraction = at + 1;
    at = readDigits(fraction, digits);
    decimals = at - fraction;
    if (decimals == 0 || decimals > kMostDecimals) return nullptr;
  }
  const bool isExact = at - start <= 19 && digits <= uint64_t{1} << 53;
  if ((*at | 0x20) == 'e') {
    const bool isSmall = at[1] == '-';
    const char* first = at + 1 + (isSmall || at[1] == '+');
    uint64_t exponent = 0;
    at = readDigits(first, exponent);
    if (at == first || at - first > 2) return nullptr;
    decimals += static_cast<ptrdiff_t>(exponent) * (isSmall ? 1 : -1);
  }
  // A quotient of two exact doubles is rounded once, and so is the nearest (Clinger, 1990).
  value = isExact && decimals >= 0 && decimals <= 22
              ? kSigns[isNegative] * static_cast<int64_t>(digits) / kPowers[decimals]
              : nearestDouble(start, at, mark);
  return at;
}

// A double such as 12.345, whose point could as well set off thousands.
inline const char* readThreeDecimals(const char* start, double& value) {
  const char* end = readDouble(start, '.', value);
  if (!end) return nullptr;
  const char* first = start + (*start == '-');
  const bool isGrouped = end - first >= 5 && end - first <= 7 && end[-4] == '.' && isDigit(end[-2]);
  return isGrouped && *first != '0' ? end : nullptr;
}

inline const char* readBoolean(const char* at, int64_t& value) {
  value = (*at | 0x20) == 't';
  for (const char letter : std::string_view(value ? "true" : "false")) {
    if ((*at++ | 0x20) != letter) return nullptr;
  }
  return at;
}

// Reads two digits that make at most `most`, and moves past them.
inline bool takePair(const char*& at, int most, int& value) {
  if (!isDigit(at[0]) || !isDigit(at[1])) return false;
  value = 10 * (at[0] - '0') + (at[1] - '0');
  at += 2;
  return value <= most;
}

// 2024-01-31, in the years 1000 to 2999.
inline const char* readDate(const char* at, int64_t& days) {
  int century, year, month, day;
  if (!takePair(at, 29, century) || century < 10 || !takePair(at, 99, year) || *at++ != '-' ||
      !takePair(at, 12, month) || *at++ != '-' || !takePair(at, 31, day)) {
    return nullptr;
  }
  const auto date = std::chrono::year(100 * century + year) / month / day;
  if (!date.ok()) return nullptr;
  days = std::chrono::sys_days(date).time_since_epoch().count();
  return at;
}

// hh:mm
inline bool takeClock(const char*& at, int mostHours, int& minutes) {
  int hour, minute;
  if (!takePair(at, mostHours, hour) || *at++ != ':' || !takePair(at, 59, minute)) return false;
  minutes = 60 * hour + minute;
  return true;
}

// A date, then perhaps a time such as " 10:30" or "T10:30:00.25", then perhaps "Z" or "+09:00".
inline const char* readTimestamp(const char* at, int64_t& micros) {
  int64_t days = 0;
  if (!(at = readDate(at, days))) return nullptr;
  int minutes = 0, seconds = 0, offset = 0;
  uint64_t fraction = 0;
  if (*at == 'T' || *at == ' ') {
    if (!takeClock(++at, 23, minutes)) return nullptr;
    if (*at == ':') {
      if (!takePair(++at, 59, seconds)) return nullptr;
      if (*at == '.') {
        const char* first = at + 1;
        at = readDigits(first, fraction);
        if (at == first || at - first > 6) return nullptr;
        for (ptrdiff_t digits = at - first; digits < 6; ++digits) fraction *= 10;
      }
    }
    if (*at == 'Z') {
      ++at;
    } else if (*at == '+' || *at == '-') {
      const bool isWest = *at == '-';
      if (!takeClock(++at, 14, offset)) return nullptr;
      if (isWest) offset = -offset;
    }
  }
  micros = ((days * 1440 + minutes - offset) * 60 + seconds) * 1'000'000 +
           static_cast<int64_t>(fraction);
  return at;
}

}  // namespace pipefit::csv
