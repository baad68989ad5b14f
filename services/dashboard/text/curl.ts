/** One word of a POSIX shell, whatever `text` holds. */
function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

/**
 * A command that posts `body`, or gets `url` if there is none.
 * It reads any key from the environment, so it is safe to share.
 */
export function curl(url: string, body: unknown, hasKey: boolean): string {
  return [
    `curl ${quoted(url)}`,
    ...(hasKey ? ['-H "Authorization: Bearer $PIPEFIT_KEY"'] : []),
    ...(body === undefined
      ? []
      : [
          "-H 'Content-Type: application/json'",
          `--data-raw ${quoted(JSON.stringify(body, null, 2))}`,
        ]),
  ].join(' \\\n  ');
}
