import { askPython, pythonTool } from '../support/python.ts';
import type { Columns, GraphCase } from './cases.ts';

const SCRIPT = new URL('./ask_networkx.py', import.meta.url);

/** Puts the questions to the pinned NetworkX. */
export function askNetworkx(
  questions: readonly Omit<GraphCase<number | string>, 'name'>[],
): Promise<{ networkx: string; replies: Columns[] }> {
  return askPython(pythonTool('python'), SCRIPT, JSON.stringify(questions));
}
