import type { ReactNode } from 'react';
import { type ModelSummary, referenceTo } from '../data/types.ts';
import { Badge } from '../ui/badge.tsx';

export const LIVE = 'live';

export function isLive({ aliases }: Pick<ModelSummary, 'aliases'>): boolean {
  return aliases.some((alias) => alias.toLowerCase() === LIVE);
}

/** Where an app would call a version: under its bare name if it is live, so as to follow it. */
export function servingPath(model: Pick<ModelSummary, 'name' | 'version' | 'aliases'>): string {
  return `/v1/models/${isLive(model) ? model.name : referenceTo(model)}`;
}

export function Aliases({ of }: { of: Pick<ModelSummary, 'aliases'> }): ReactNode {
  return of.aliases.map((alias) => (
    <Badge key={alias} dot={alias === LIVE} tone={alias === LIVE ? 'good' : 'accent'}>
      {alias}
    </Badge>
  ));
}
