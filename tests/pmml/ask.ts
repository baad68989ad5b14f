import type { JsonObject } from '../../engine/frame/json.ts';
import { askPython, pythonTool } from '../support/python.ts';

export interface Question {
  readonly document: string;
  readonly rows: readonly JsonObject[];
}

/** For each question, every row's outputs by name, or the text of pypmml's refusal. */
export function askPypmml(questions: readonly Question[]): Promise<(JsonObject[] | string)[]> {
  const request = JSON.stringify(questions.map(({ document, rows }) => ({ document, rows })));
  return askPython(pythonTool('python'), new URL('./evaluate.py', import.meta.url), request);
}
