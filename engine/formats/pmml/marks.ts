/* How to tell PMML, without loading any of the code that reads or writes it. */

/** Whether the content starts as XML does, after any byte-order mark. */
export function isXml(bytes: Uint8Array): boolean {
  return /^\s*</.test(new TextDecoder().decode(bytes.subarray(0, 1024)));
}

/** Whether a stage of this type holds an imported document. */
export function holdsPmml(type: string): boolean {
  return type.startsWith('PMML');
}
