import { FILE_LIMITS, type Files } from '../../../engine/formats/files.ts';
import { writeSparkModel } from '../../../engine/formats/spark/write.ts';
import { unpack } from '../../../engine/formats/unpack.ts';
import type { JsonObject } from '../../../engine/frame/json.ts';
import type { StageSpec } from '../../../engine/pipeline/spec.ts';
import type { Table } from '../../conformance/case.ts';
import { fitCase } from '../../conformance/run-case.ts';
import { type FixtureName, fixture } from './fixtures.ts';

/* Saved models for tests to change. */

export async function fixtureFiles(name: FixtureName): Promise<Files> {
  return (await unpack(fixture(name).zip, FILE_LIMITS)) as Files;
}

export function savedFit(table: Table, ...stages: StageSpec[]): Files {
  return writeSparkModel(fitCase({ name: '', table, stages }));
}

export function pathIn(files: Files, pattern: RegExp): string {
  const path = [...files.keys()].find((it) => pattern.test(it));
  if (!path) throw new Error(`No file matches ${pattern}`);
  return path;
}

/** With the metadata of the first stage whose folder matches changed in place. */
export function withMetadata(
  files: Files,
  stage: string,
  change: (json: JsonObject) => void,
): Files {
  const path = pathIn(files, new RegExp(`${stage}[^/]*/metadata/part-`));
  const json = JSON.parse(new TextDecoder().decode(files.get(path)));
  change(json);
  return new Map(files).set(path, Buffer.from(JSON.stringify(json)));
}

/** The files under `prefix`, moved to the top. */
export function under(files: Files, prefix: string): Files {
  const inside = [...files].filter(([path]) => path.startsWith(prefix));
  return new Map(inside.map(([path, bytes]) => [path.slice(prefix.length), bytes]));
}
