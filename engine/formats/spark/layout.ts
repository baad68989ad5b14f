import type { Files } from '../files.ts';

/* What tells Spark's folders from other files. It loads no Parquet code. */

const METADATA_PART = /^(.*\/)?metadata\/part-[^/]*$/;

/** The outermost folders that hold a model. Each is empty, or ends in a slash. */
export function modelFolders(files: Files): string[] {
  const folders = new Set<string>();
  for (const path of files.keys()) {
    const match = METADATA_PART.exec(path);
    if (match) folders.add(match[1] ?? '');
  }
  const outermost: string[] = [];
  for (const folder of [...folders].sort()) {
    if (outermost.length === 0 || !folder.startsWith(outermost[outermost.length - 1])) {
      outermost.push(folder);
    }
  }
  return outermost;
}

export function isSparkModel(files: Files): boolean {
  return modelFolders(files).length > 0;
}
