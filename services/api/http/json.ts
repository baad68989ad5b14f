import { checkShape } from '../../domain/json-shape.ts';
import { Problem } from '../../domain/problems.ts';

const utf8 = new TextDecoder('utf-8', { fatal: true });
const EXCERPT = /, (\.\.\.)?".*/s;

/** The JSON in `content`, or undefined if it is empty. `what` names it in an error. */
export function parseJson(
  content: Uint8Array | string,
  what = 'The body',
  parse: (text: string) => unknown = parseChecked,
): unknown {
  try {
    const text = typeof content === 'string' ? content : utf8.decode(content);
    return text.trim() === '' ? undefined : parse(text);
  } catch (error) {
    if (error instanceof Problem) throw error;
    const { message } = error as Error;
    // V8 quotes the text around the fault, which may be the middle of a password in a URL.
    const reason = Buffer.from(content).includes('://') ? message.replace(EXCERPT, '') : message;
    throw new Problem('unreadable-request', `${what} is not valid JSON: ${reason}.`);
  }
}

function parseChecked(text: string): unknown {
  checkShape(text);
  return JSON.parse(text);
}
