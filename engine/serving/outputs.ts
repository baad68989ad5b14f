import type { Field } from '../frame/field.ts';
import { type Json, type JsonObject, jsonNumber, jsonReader } from '../frame/json.ts';
import type { NumberSlot, Slot, VectorSlot } from '../frame/slot.ts';
import { type Model, outputNames } from '../pipeline/model.ts';
import { labellingOf } from './reply.ts';

/** A column of a reply, and its value for the row that was scored last. */
export interface Output {
  readonly field: Field;
  readonly read: () => Json;
}

/** A key of a reply. */
export interface Member {
  readonly name: string;
  readonly read: () => Json;
  /** `read`, as JSON text. */
  readonly write: () => string;
  /** What stands for it in a table, where a value cannot be an object. */
  readonly outputs: readonly Output[];
}

/** How to make a member, from the slot of the pipeline's column `source`. */
export interface MemberPlan {
  readonly source: string;
  readonly bind: (field: Field, slot: Slot) => Member;
}

function single(field: Field, read: () => Json): Member {
  return { name: field.name, read, write: () => jsonText(read()), outputs: [{ field, read }] };
}

/** Unlike JSON.stringify, this uses V8's cache of numbers' texts, and a reply repeats its numbers. */
function jsonText(value: Json): string {
  if (typeof value === 'number') return `${value}`;
  if (!Array.isArray(value)) return JSON.stringify(value);
  let text = '';
  for (let i = 0; i < value.length; i++)
    text += i === 0 ? jsonText(value[i]) : `,${jsonText(value[i])}`;
  return `[${text}]`;
}

/** Reads the members' present values as one object. */
export function objectOf(members: readonly Member[]): {
  read: () => JsonObject;
  write: () => string;
} {
  const keys = members.map(({ name }, i) => `${i === 0 ? '' : ','}${JSON.stringify(name)}:`);
  // V8 copies an object far faster than it grows one, and takes a key such as "0" best as a number.
  const blank: JsonObject = Object.fromEntries(members.map(({ name }) => [name, null]));
  const places = members.map(({ name }) => (/^(0|[1-9]\d{0,8})$/.test(name) ? Number(name) : name));
  return {
    read() {
      const object = { ...blank };
      for (let i = 0; i < members.length; i++) object[places[i]] = members[i].read();
      return object;
    },
    write() {
      let text = '{';
      for (let i = 0; i < members.length; i++) text += keys[i] + members[i].write();
      return `${text}}`;
    },
  };
}

export function columnMember(source: string): MemberPlan {
  return { source, bind: (field, slot) => single(field, jsonReader(field.type, slot)) };
}

export function isColumn(model: Model, name: string): boolean {
  return (
    model.inputs.some((input) => input.name === name) ||
    model.steps.some((step) => outputNames(step).includes(name))
  );
}

/** What a classifier's reply says in the label's own words, by name. */
export function labelMembers(model: Model): Map<string, MemberPlan> {
  const { labels = [], predictionCol, probabilityCol } = labellingOf(model) ?? {};
  const plans = new Map<string, MemberPlan>();
  if (predictionCol) plans.set('predictedLabel', predictedLabel(predictionCol, labels));
  if (!probabilityCol) return plans;
  plans.set('probabilities', probabilities(probabilityCol, labels));
  labels.forEach((label, k) => {
    const bind = (_: Field, slot: Slot): Member => probabilityOf(label, k, slot as VectorSlot);
    plans.set(probabilityName(label), { source: probabilityCol, bind });
  });
  return plans;
}

function predictedLabel(source: string, labels: readonly string[]): MemberPlan {
  const field: Field = { name: 'predictedLabel', type: 'string' };
  return { source, bind: (_, slot) => single(field, () => labels[(slot as NumberSlot).value]) };
}

function probabilityName(label: string): string {
  return `probability(${label})`;
}

function probabilityOf(label: string, k: number, slot: VectorSlot): Member {
  return single({ name: probabilityName(label), type: 'double' }, () => jsonNumber(slot.get(k)));
}

function probabilities(source: string, labels: readonly string[]): MemberPlan {
  const bind = (_: Field, slot: Slot): Member => {
    const each = labels.map((label, k) => ({
      ...probabilityOf(label, k, slot as VectorSlot),
      name: label,
    }));
    return {
      name: 'probabilities',
      ...objectOf(each),
      outputs: each.flatMap(({ outputs }) => outputs),
    };
  };
  return { source, bind };
}
