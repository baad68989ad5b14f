const LONGEST_NAME = 63;

/** A name that the service accepts, from a file's name. */
export function nameFromFile(fileName: string): string {
  const name = fileName
    .replace(/(\.[a-z]\w{0,7}){1,2}$/i, '')
    .normalize('NFKD')
    .replaceAll(/\p{M}/gu, '')
    .replaceAll(/[^\w.-]+/g, '-')
    .replaceAll(/^[_.-]+|-+$/g, '');
  return name.slice(0, LONGEST_NAME) || 'data';
}

/** A name for something made from `name`, such as `churn-scores`. */
export function derivedName(name: string, suffix: string): string {
  return `${name.slice(0, LONGEST_NAME - suffix.length - 1)}-${suffix}`;
}
