import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BIGINT } from '../types.ts';
import { civil, daysOf, weekday } from './calendar.ts';
import { timeFormatter } from './time-format.ts';
import { timeParser } from './time-parse.ts';
import { narrower, wholeOperation } from './whole.ts';

const days = fc.integer({ min: -719_528, max: 2_932_896 });

test("the calendar is JavaScript's", () => {
  fc.assert(
    fc.property(days, (day) => {
      const date = new Date(day * 86_400_000);
      const found = civil(day);
      expect(found).toEqual({
        year: date.getUTCFullYear(),
        month: date.getUTCMonth() + 1,
        day: date.getUTCDate(),
      });
      expect(daysOf(found.year, found.month, found.day)).toBe(day);
      expect((weekday(day) + 1) % 7).toBe(date.getUTCDay());
    }),
    { numRuns: 2000 },
  );
});

test.each(['yyyyMMddHHmmss', 'd MMMM y, h:m:s a X', 'yyyy-DDD kk.mm.ss'])(
  '%s reads what it writes',
  (pattern) => {
    const [write, read] = [timeFormatter(pattern), timeParser(pattern)];
    fc.assert(
      fc.property(days, fc.nat(86_399), (day, second) => {
        const micros = (day * 86_400 + second) * 1e6;
        expect(read(write(micros))).toBe(micros);
      }),
    );
  },
);

test('a product of bigints is exact, or overflows', () => {
  const narrow = narrower(BIGINT);
  const multiply = wholeOperation(
    BIGINT,
    (a, b) => a * b,
    (a, b) => a * b,
  );
  const factor = fc
    .integer({ min: 0, max: 63 })
    .chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits) - 1n));
  fc.assert(
    fc.property(factor, factor, (a, b) => {
      const product = () => BigInt(multiply(narrow(a), narrow(b)));
      if (BigInt.asIntN(64, a * b) === a * b) expect(product()).toBe(a * b);
      else expect(product).toThrow();
    }),
    { numRuns: 1000 },
  );
});
