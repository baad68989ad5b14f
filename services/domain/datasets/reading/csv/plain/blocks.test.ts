import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inWorkspace, saveUpload } from '../../../../../../tests/support/reading.ts';
import { readRowBlocks } from './blocks.ts';

test('gives each row once, with its part and line, wherever the buffer ends', async () => {
  const row = fc.constantFrom('a', 'b,c', '"d\ne",f', '"""",é');
  const parts = fc.array(fc.array(row), { minLength: 1, maxLength: 4 });
  const sizes = [fc.integer({ min: 1, max: 5 }), fc.integer({ min: 8, max: 40 })] as const;
  const holds = fc.asyncProperty(parts, ...sizes, (written, rowsWanted, bufferBytes) =>
    inWorkspace(async ({ scratch }) => {
      const files = Object.fromEntries(written.map((rows, i) => [i, `h\n${rows.join('\n')}`]));
      const saved = await saveUpload(files, scratch);
      const bodies = saved.map(({ path, bytes }) => ({
        path,
        start: 2,
        end: bytes,
        line: 2,
        trimmed: 0,
      }));
      const found: unknown[] = [];
      for await (const block of readRowBlocks(bodies, () => rowsWanted, bufferBytes)) {
        for (let i = 0; i < block.rowCount; i++) {
          const text = block.bytes.toString('utf8', block.starts[i], block.starts[i + 1] - 1);
          found.push([text, block.parts[i], block.lines[i], block.lastRows.includes(i)]);
        }
      }
      const expected = written.flatMap((rows, part) =>
        rows.map((text, i) => {
          const line = ['h', ...rows.slice(0, i), ''].join('\n').split('\n').length;
          return [text, part, line, i === rows.length - 1];
        }),
      );
      expect(found).toEqual(expected);
    }),
  );
  await fc.assert(holds);
});
