import type { JsonObject } from '../../engine/frame/json.ts';
import { serialise } from '../conformance/case.ts';
import { askPython, pythonTool } from '../support/python.ts';

export interface SparkReplies {
  /** Spark's version. */
  readonly spark: string;
  readonly replies: JsonObject[];
}

/** Puts the questions to the pinned pyspark, in one JVM. answer.py lists the kinds of question. */
export function askSpark(
  questions: readonly object[],
  python = pythonTool('python'),
): Promise<SparkReplies> {
  const script = new URL('./answer.py', import.meta.url);
  return askPython(python, script, serialise(questions));
}
