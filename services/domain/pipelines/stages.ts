import type { Reference } from '../../../engine/pipeline/reference.ts';
import { unknownType } from '../../../engine/pipeline/unknown-type.ts';
import { allReferences } from '../../../engine/training/references.ts';
import { nameCursor, type Page, type PageQuery, toPage } from '../paging.ts';
import { Problem } from '../problems.ts';

const keyOf = ({ type }: Reference): string => type.toLowerCase();

let sorted: Reference[] | undefined;

function references(): Reference[] {
  sorted ??= allReferences().sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return sorted;
}

/** Stages, evaluators and tuners, by type. */
export function listStages(query: PageQuery): Page<Reference> {
  return pageOfReferences(references(), query);
}

/** `all` is in alphabetical order. */
export function pageOfReferences(all: readonly Reference[], query: PageQuery): Page<Reference> {
  const rest = all.filter((reference) => keyOf(reference) > nameCursor(query));
  return toPage(rest, query, keyOf, (reference) => reference);
}

export function findStage(type: string): Reference {
  const found = references().find((reference) => reference.type === type);
  if (found) return found;
  const types = references().map((reference) => reference.type);
  throw new Problem('not-found', unknownType('stage', type, types));
}
