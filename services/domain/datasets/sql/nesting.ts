/** Brackets, and what hides them: escaped, plain and dollar-quoted text, names and comments. */
const TOKEN =
  /[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$[\p{L}_][\p{L}\d_]*\$|\$\$).*?(?:\1|$)|--[^\r\n]*|\/\*.*?(?:\*\/|$)|[\p{L}_][\p{L}\d_$]*|[()[\]{}]/gsu;

/** How deep the brackets of a query nest. It needs no parser, so no query is too deep for it. */
export function bracketDepth(sql: string): number {
  let depth = 0;
  let deepest = 0;
  for (const [token] of sql.matchAll(TOKEN)) {
    if ('([{'.includes(token)) deepest = Math.max(deepest, ++depth);
    else if (')]}'.includes(token)) depth--;
  }
  return deepest;
}
