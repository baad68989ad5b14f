import { isDeepStrictEqual } from 'node:util';
import { coversType, nameOf, type Schema, tagOf, type Variant, variantsOf } from './variants.ts';

/** A request may come to allow more, and a reply to hold more. */
export type Flow = 'request' | 'reply';

/** A change that breaks a client, and its place below the schemas that were compared. */
export interface Break {
  readonly at: string;
  readonly what: string;
}

export type Compare = (was: Schema, now: Schema) => Break[];

/** Each keyword that limits a range, with the sign that makes a larger value the stricter one. */
const BOUNDS = [
  { inclusive: 'minimum', exclusive: 'exclusiveMinimum', sign: 1 },
  { inclusive: 'maximum', exclusive: 'exclusiveMaximum', sign: -1 },
  ...['Length', 'Items', 'Properties'].flatMap((size) => [
    { inclusive: `min${size}`, exclusive: '', sign: 1 },
    { inclusive: `max${size}`, exclusive: '', sign: -1 },
  ]),
];

const MEMBERS = ['items', 'additionalProperties', 'propertyNames'];
const NOTES = [
  'description',
  'title',
  'example',
  'examples',
  'deprecated',
  'discriminator',
  'readOnly',
];

const UNDERSTOOD = new Set([
  ...['type', 'const', 'default', 'properties', 'required', ...MEMBERS, ...NOTES],
  ...BOUNDS.flatMap(({ inclusive, exclusive }) => [inclusive, exclusive]),
]);

const here = (what: string): Break => ({ at: '', what });
const below = (step: string, breaks: readonly Break[]): Break[] =>
  breaks.map(({ at, what }) => ({ at: `/${step}${at}`, what }));

/** Compares schemas of the document `before` with those of `after`. */
export function schemaComparer(before: object, after: object, flow: Flow): Compare {
  const known = new Map<string, Break[]>();

  function compare(was: Schema, now: Schema): Break[] {
    const key = JSON.stringify([was, now]);
    if (!known.has(key)) {
      // A schema that holds itself meets this entry, and adds nothing to it.
      known.set(key, []);
      known.set(key, compareLists(variantsOf(was, before), variantsOf(now, after)));
    }
    return known.get(key) as Break[];
  }

  function compareLists(olds: Variant[], news: Variant[]): Break[] {
    const strangers =
      flow === 'reply' ? news.filter((now) => !olds.some((was) => coversType(was, now))) : [];
    const breaks = [
      ...strangers.map((now) => here(`may now be ${nameOf(now)}`)),
      ...olds.flatMap((was) => compareWithNearest(was, news)),
    ];
    return [...new Map(breaks.map((one) => [`${one.at} ${one.what}`, one])).values()];
  }

  function compareWithNearest(was: Variant, news: Variant[]): Break[] {
    const tag = tagOf(was);
    const [nearest] = news
      .filter((now) => coversType(now, was) || (flow === 'reply' && coversType(was, now)))
      .filter((now) => [undefined, tag].includes(tagOf(now)) || (flow === 'reply' && !tag))
      .map((now) => [
        ...fieldBreaks(was, now),
        ...memberBreaks(was, now),
        ...ruleBreaks(was, now, flow),
      ])
      .sort((a, b) => a.length - b.length);
    if (nearest) return tag && !('const' in was) ? below(tag, nearest) : nearest;
    if (tag) return [here(`${tag} was removed`)];
    return flow === 'request' ? [here(`no longer takes ${nameOf(was)}`)] : [];
  }

  function fieldBreaks(was: Variant, now: Variant): Break[] {
    const kept = now.properties ?? {};
    const [stricter, laxer] = flow === 'request' ? [now, was] : [was, now];
    const change = flow === 'request' ? 'is now required' : 'may now be absent';
    return [
      ...Object.entries(was.properties ?? {}).flatMap(([name, schema]) =>
        below(
          name,
          Object.hasOwn(kept, name) ? compare(schema, kept[name]) : [here('was removed')],
        ),
      ),
      ...(stricter.required ?? [])
        .filter((name) => !laxer.required?.includes(name) && Object.hasOwn(kept, name))
        .flatMap((name) => below(name, [here(change)])),
    ];
  }

  function memberBreaks(was: Variant, now: Variant): Break[] {
    // A reply with no other fields may gain some.
    return MEMBERS.filter(
      (keyword) => (keyword in was || keyword in now) && was[keyword] !== false,
    ).flatMap((keyword) =>
      below(keyword, compare((was[keyword] ?? true) as Schema, (now[keyword] ?? true) as Schema)),
    );
  }

  return compare;
}

function ruleBreaks(was: Variant, now: Variant, flow: Flow): Break[] {
  // Nothing shows that one pattern allows all that another does, so any change to such a rule counts.
  const promises = flow === 'request' ? now : was;
  const opaque = Object.keys(promises).filter((keyword) => !UNDERSTOOD.has(keyword));
  if (flow === 'request' && 'default' in was) opaque.push('default');
  const shown = (value: unknown): string => JSON.stringify(value) ?? 'none';
  return [
    ...opaque.filter((keyword) => !isDeepStrictEqual(was[keyword], now[keyword])),
    ...(flow === 'request' ? narrowedBounds(was, now) : []),
  ].map((keyword) => here(`${keyword} went from ${shown(was[keyword])} to ${shown(now[keyword])}`));
}

function narrowedBounds(was: Variant, now: Variant): string[] {
  return BOUNDS.flatMap(({ inclusive, exclusive, sign }) => {
    const edge = (variant: Variant, keyword: string): number =>
      keyword in variant ? sign * (variant[keyword] as number) : -Infinity;
    const [closed, open] = [edge(was, inclusive), edge(was, exclusive)];
    if (edge(now, inclusive) > Math.max(closed, open)) return [inclusive];
    const opened = edge(now, exclusive);
    return opened > open && opened >= closed ? [exclusive] : [];
  });
}
