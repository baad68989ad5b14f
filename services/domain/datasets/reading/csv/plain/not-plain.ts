/** The file has something that only the general reader can read, or explain. */
export class NotPlain extends Error {}
