// Cuts one cell from a row, by the rules of the service's tokenizer.
#pragma once

#include <string_view>

namespace pipefit::csv {

struct Cell {
  // Without its quotes, or the spaces round it.
  std::string_view text;
  // The separator or line end after it. Null if the cell breaks the rules.
  const char* next = nullptr;
  bool hasDoubledQuote = false;
  bool wasTrimmed = false;
};

// Whether this is one character that JavaScript's `trim` removes, in UTF-8.
inline bool isSpace(std::string_view character) {
  if (character.size() == 1) {
    return character[0] == ' ' || (character[0] >= '\t' && character[0] <= '\r');
  }
  if (character.size() == 2) return character == "\u00a0";
  return (character >= "\u2000" && character <= "\u200a") || character == "\u1680" ||
         character == "\u2028" || character == "\u2029" || character == "\u202f" ||
         character == "\u205f" || character == "\u3000" || character == "\ufeff";
}

inline std::string_view trimmed(std::string_view text) {
  const auto isVisible = [](unsigned char byte) { return byte > ' ' && byte < 0x80; };
  if (text.empty() || (isVisible(text.front()) && isVisible(text.back()))) return text;
  const auto continues = [&](size_t i) { return (text[i] & 0xc0) == 0x80; };
  while (!text.empty()) {
    size_t length = 1;
    while (length < text.size() && continues(length)) ++length;
    if (!isSpace(text.substr(0, length))) break;
    text.remove_prefix(length);
  }
  while (!text.empty()) {
    size_t start = text.size() - 1;
    while (start > 0 && continues(start)) --start;
    if (!isSpace(text.substr(start))) break;
    text = text.substr(0, start);
  }
  return text;
}

inline const char* skipBlanks(const char* at, char delimiter) {
  while ((*at == ' ' || *at == '\t') && *at != delimiter) ++at;
  return at;
}

inline Cell quotedCell(const char* opening, const char* lineEnd, char delimiter) {
  Cell cell;
  const char* at = opening + 1;
  for (;; ++at) {
    // A lone CR would end a line that findRows has not counted.
    if (at >= lineEnd || (*at == '\r' && at[1] != '\n')) return {};
    if (*at != '"') continue;
    if (at[1] != '"') break;
    cell.hasDoubledQuote = true;
    ++at;
  }
  cell.text = {opening + 1, at};
  cell.next = skipBlanks(at + 1, delimiter);
  return cell.next == lineEnd || *cell.next == delimiter ? cell : Cell{};
}

// `lineEnd` points at the CRLF or LF that ends the row.
inline Cell cutCell(const char* start, const char* lineEnd, char delimiter) {
  const char* at = skipBlanks(start, delimiter);
  if (*at == '"') return quotedCell(at, lineEnd, delimiter);
  while (*at != delimiter && *at != '\n' && *at != '\r') ++at;
  if (*at != delimiter && at != lineEnd) return {};
  const std::string_view text = trimmed({start, at});
  return {text, at, false, !text.empty() && text.size() < static_cast<size_t>(at - start)};
}

// Halves each doubled quote, in place.
inline std::string_view undouble(char* text, size_t size) {
  size_t length = 0;
  for (size_t i = 0; i < size; i += text[i] == '"' ? 2 : 1) text[length++] = text[i];
  return {text, length};
}

// Whether text may have a combining accent, a vowel or final of Hangul, or a voicing mark of kana.
inline bool mayCompose(std::string_view text) {
  for (size_t i = 0; i < text.size(); ++i) {
    if (static_cast<unsigned char>(text[i]) < 0xcc) continue;
    const std::string_view rest = text.substr(i);
    if ((rest >= "\u0300" && rest < "\u0370") || (rest >= "\u1161" && rest < "\u11c3") ||
        (rest >= "\u3099" && rest < "\u309b")) {
      return true;
    }
  }
  return false;
}

}  // namespace pipefit::csv
