/* Spark counts code points, where JavaScript counts UTF-16 units. */

const SURROGATE = /[\ud800-\udfff]/;

export function lengthOf(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let length = 0;
  for (const _ of text) length++;
  return length;
}

/** The code points from `start` up to `end`, each of which may lie outside the text. */
export function sliceOf(text: string, start: number, end = Infinity): string {
  const [from, to] = [Math.max(start, 0), Math.max(end, 0)];
  return SURROGATE.test(text) ? [...text].slice(from, to).join('') : text.slice(from, to);
}

/** Without the spaces and control characters at either end, which a cast passes over. */
export function withoutBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) <= 32) start++;
  while (end > start && text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(start, end);
}
