import { dataError, quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { choiceOf, required } from './attributes.ts';
import { BUILT_INS, type BuiltIn, signatureOf } from './functions.ts';
import { malformed, unsupported } from './problems.ts';
import {
  asNumber,
  cast,
  commonType,
  literal,
  type NumberGetter,
  type Source,
  type Value,
} from './values.ts';

/* A call of a built-in function, and what its Apply makes of missing arguments and results. */

/** `or` if `decisive` is 1, and `and` if it is 0. A missing term matters unless another decides. */
export function connective(terms: readonly NumberGetter[], decisive: 0 | 1): NumberGetter {
  return () => {
    let result: number | null = 1 - decisive;
    for (let i = 0; i < terms.length; i++) {
      const value = terms[i]();
      if (value === decisive) return decisive;
      if (value === null) result = null;
    }
    return result;
  };
}

const asFlag = (source: Source): NumberGetter => asNumber(cast(source, 'boolean'));

function conditional([condition, ...branches]: readonly Source[]): Source {
  const type = commonType(branches.map((branch) => branch.type));
  const test = asFlag(condition);
  const [yes, no = () => null] = branches.map((branch) => cast(branch, type).get);
  return {
    type,
    get() {
      const holds = test();
      if (holds === null) return null;
      return holds ? yes() : no();
    },
  };
}

interface Special {
  readonly arity: BuiltIn['arity'];
  bind(terms: readonly Source[]): Source;
}

const presence = (wanted: boolean): Special => ({
  arity: [1, 1],
  bind: ([{ get }]) => ({ type: 'boolean', get: () => Number((get() !== null) === wanted) }),
});

const logical = (decisive: 0 | 1): Special => ({
  arity: [1, Infinity],
  bind: (terms) => ({ type: 'boolean', get: connective(terms.map(asFlag), decisive) }),
});

/** The functions that may have a result though an argument is missing. */
const SPECIALS = new Map<string, Special>([
  ['if', { arity: [2, 3], bind: conditional }],
  ['and', logical(0)],
  ['or', logical(1)],
  ['isMissing', presence(false)],
  ['isNotMissing', presence(true)],
]);

/** Unlike any other source, it may give NaN, which is PMML's invalid result. */
function strict(builtIn: BuiltIn, terms: readonly Source[]): Source {
  const { takes, gives } = signatureOf(
    builtIn,
    terms.map(({ type }) => type),
  );
  const getters = terms.map((term) => cast(term, takes).get);
  const compute = builtIn.make();
  const { skipsMissing } = builtIn;
  const values: Value[] = [];
  return {
    type: gives,
    get() {
      let count = 0;
      for (let i = 0; i < getters.length; i++) {
        const value = getters[i]();
        if (value !== null) values[count++] = value;
        else if (!skipsMissing) return null;
      }
      if (count === 0) return null;
      if (values.length > count) values.length = count;
      const result = compute(values as never[]);
      return gives === 'float' ? Math.fround(result as number) : result;
    },
  };
}

export function bindBuiltIn(node: Element, terms: readonly Source[]): Source {
  // Converters wrote some functions with this prefix before the standard had them.
  const name = required(node, 'function').replace(/^x-/, '');
  const found = SPECIALS.get(name) ?? BUILT_INS.get(name);
  if (!found) throw unsupported(`the function ${quote(node.attributes.function)}`);
  if (terms.length < found.arity[0] || terms.length > found.arity[1]) {
    throw malformed(`gives the function ${quote(name)} ${terms.length} arguments`);
  }
  return 'bind' in found ? found.bind(terms) : strict(found, terms);
}

/** `call`, with the Apply's values for a missing argument, and for a missing or invalid result. */
export function withFallbacks(node: Element, call: Source, terms: readonly Source[]): Source {
  const { type, get } = call;
  const name = required(node, 'function');
  const ifMissing = literal(node.attributes.mapMissingTo, type);
  const fallback = literal(node.attributes.defaultValue, type);
  const choices = ['returnInvalid', 'asIs', 'asMissing'];
  const refuses = choiceOf(node, 'invalidValueTreatment', choices, choices[0]) === choices[0];
  // Only the condition of an `if` is sure to be worked out.
  const watched = ifMissing === null ? [] : terms.slice(0, name === 'if' ? 1 : undefined);
  return {
    type,
    get() {
      for (let i = 0; i < watched.length; i++) if (watched[i].get() === null) return ifMissing;
      const value = get();
      if (!Number.isNaN(value)) return value ?? fallback;
      if (!refuses) return fallback;
      throw dataError(`The PMML model's function ${quote(name)} has no result for this row.`);
    },
  };
}
