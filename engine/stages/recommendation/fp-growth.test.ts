import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frameFromRows } from '../../frame/rows.ts';
import { describeStages } from '../../pipeline/describe.ts';
import { fitPipeline } from '../../pipeline/fit.ts';
import { parseSteps } from '../../pipeline/spec.ts';
import { createPredictor } from '../../serving/predictor.ts';
import { patternsSchema } from './patterns/model.ts';

function fit(baskets, params) {
  const rows = baskets.map((items) => ({ items }));
  const frame = frameFromRows([{ name: 'items', type: 'array<long>' }], rows);
  return fitPipeline(parseSteps([{ type: 'FPGrowth', ...params }]), frame).model;
}

const range = (count: number) => Array.from({ length: count }, (_, i) => i);
const key = (items) => items.toSorted((a, b) => a - b).join();
const subsets = (items) =>
  range(2 ** items.length).map((mask) => items.filter((_, i) => (mask >> i) & 1));

test('finds the sets, rules and suggestions that counting every subset finds', () => {
  const basket = fc.uniqueArray(fc.nat(13), { maxLength: 5 });
  const shares = fc.constantFrom(0, 0.1, 0.25, 0.5, 1);
  const baskets = fc.array(basket, { minLength: 1, maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(baskets, shares, shares, basket, (all, minSupport, minConfidence, asked) => {
      const freq = (set) => all.filter((items) => set.every((item) => items.includes(item))).length;
      const sets = [...new Map(all.flatMap(subsets).map((set) => [key(set), set])).values()].filter(
        (set) => set.length > 0 && freq(set) >= minSupport * all.length,
      );
      const rules = sets
        .flatMap((set) => set.map((item) => ({ item, from: set.filter((o) => o !== item), set })))
        .map((rule) => ({ ...rule, confidence: freq(rule.set) / freq(rule.from) }))
        .filter(({ from, confidence }) => from.length > 0 && confidence >= minConfidence);
      const model = fit(all, { minSupport, minConfidence });
      const { freqItemsets, associationRules } = describeStages(model)[0].fitted;

      expect(freqItemsets.map((set) => `${key(set.items)}: ${set.freq}`).sort()).toEqual(
        sets.map((set) => `${key(set)}: ${freq(set)}`).sort(),
      );
      expect(
        associationRules.map((r) => `${key(r.antecedent)} ${r.consequent} ${r.confidence}`).sort(),
      ).toEqual(rules.map((r) => `${key(r.from)} ${r.item} ${r.confidence}`).sort());

      const applying = rules
        .filter(({ from, item }) => !asked.includes(item) && from.every((o) => asked.includes(o)))
        .sort((a, b) => a.confidence - b.confidence);
      const best = new Map(applying.map(({ item, confidence }) => [item, confidence]));
      const predictor = createPredictor(model, ['prediction']);
      predictor.predictOne({ items: all[0] });
      const { prediction } = predictor.predictOne({ items: asked });
      expect(key(prediction)).toBe(key([...best.keys()]));
      expect(prediction.map((item) => best.get(item))).toEqual(
        [...best.values()].sort((a, b) => b - a),
      );
    }),
  );
});

test('describes the first of many sets and rules, and counts them all', () => {
  const { fitted } = describeStages(fit([range(14)], {}))[0];
  expect(fitted).toMatchObject({
    numFreqItemsets: 2 ** 14 - 1,
    numAssociationRules: 14 * 2 ** 13 - 14,
    freqItemsets: { length: 10_000 },
    associationRules: { length: 10_000 },
  });
});

test.each([
  [[range(5000)], /More than 1,000,000 itemsets .* Raise minSupport above 0.3/],
  [[range(18)], /More than 2,000,000 rules/],
  [[[1], [7, 2, 7]], /Row 2: Column "items" has 7 twice/],
  [[null], /null in every row/],
])('refuses baskets that it cannot mine: %#', (baskets, message) => {
  expect(() => fit(baskets, {})).toThrow(message);
});

test('refuses fitted data with any position out of range', () => {
  const { fitted } = fit([range(3), range(2)], { minConfidence: 0 }).steps[0];
  expect(patternsSchema.safeParse(fitted).success).toBe(true);
  const arrays = { itemsets: ['parent', 'item'], rules: ['antecedent', 'consequent', 'freq'] };
  for (const [part, names] of Object.entries(arrays)) {
    for (const name of names) {
      const good = fitted[part][name];
      for (const bad of [good.with(2, -2), good.with(good.length - 1, 99), good.subarray(1)]) {
        const edited = { ...fitted, [part]: { ...fitted[part], [name]: bad } };
        expect(patternsSchema.safeParse(edited).success, `${part}.${name}`).toBe(false);
      }
    }
  }
});
