const AFTER_SCHEME = /:\/\/[^\s"]+/g;

/** `text`, with an ellipsis for the user, the password and the query of each URL in it. */
export function withoutSecrets(text: string): string {
  return text.replace(AFTER_SCHEME, (rest) => {
    const [place] = rest.split('?', 1);
    const at = place.lastIndexOf('@');
    return (at < 0 ? place : `://…${place.slice(at)}`) + (place === rest ? '' : '?…');
  });
}
