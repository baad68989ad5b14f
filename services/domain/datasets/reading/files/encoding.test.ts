import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { read, refusal } from '../../../../../tests/support/reading.ts';

const fileOf = (names: readonly string[]): string =>
  `id,name\n${names.map((name, i) => `${i},${name}\n`).join('')}`;

test.each<[iconv.Encoding, string]>([
  ['windows-1252', 'Café'],
  ['windows-1252', 'Müller|Größe|São João|O’Neil|5 €'],
  ['windows-1252', 'São Paulo|Maranhão|Camões|La Coruña'],
  ['windows-1252', 'São Paulo'],
  ['windows-1251', 'Москва'],
  ['windows-1251', 'Иван Петров|ООО «Ромашка»|Санкт-Петербург'],
  ['cp949', '서울'],
  ['cp949', '김철수|이영희|부산광역시 해운대구|똠방각하'],
  ['shift_jis', '東京'],
  ['shift_jis', '山田太郎|ソフトウェア|大阪府の表'],
  ['gbk', '张伟|王芳'],
  ['gbk', '北京市朝阳区|上海市浦东新区|中华人民共和国|销售额'],
  ['big5', '臺北市中正區|高雄市|銷售金額'],
])('%s is recognised from %s', async (encoding, text) => {
  const names = text.split('|');
  const { columns, warnings } = await read(iconv.encode(fileOf(names), encoding));
  expect(columns.name).toEqual(names);
  expect(warnings).toEqual([expect.stringMatching(`read as ${encoding}.*"encoding"`)]);
});

test('text that fits two code pages has both in its warning', async () => {
  const { warnings } = await read(iconv.encode(fileOf(['北京']), 'gbk'));
  expect(warnings).toEqual([expect.stringMatching(/cp949.*gbk/)]);
});

test('the first letter that is not ASCII may come late', async () => {
  const { columns } = await read(
    iconv.encode(fileOf([...Array(60_000).fill('Ann'), 'Zoë']), 'latin1'),
  );
  expect(columns.name.at(-1)).toBe('Zoë');
});

test.each<iconv.Encoding>(['utf-8', 'utf-16'])(
  'no character of %s is cut between blocks',
  async (encoding) => {
    const names = Array.from({ length: 4000 }, (_, i) => ` ${'😀한é'.repeat(1 + (i % 40))}`);
    const { columns } = await read(iconv.encode(fileOf(names), encoding));
    expect(columns.name).toEqual(names.map((name) => name.trim()));
  },
);

test('the option encoding is followed, with no warning', async () => {
  const { columns, warnings } = await read(iconv.encode(fileOf(['Αθήνα']), 'cp1253'), {
    encoding: 'windows-1253',
  });
  expect([columns.name, warnings]).toEqual([['Αθήνα'], []]);
});

test('UTF-16 that shows no sign of it is read on request', async () => {
  const file = iconv.encode('나이\n1\n2\n', 'utf-16le');
  expect((await read(file, { encoding: 'utf-16le' })).columns).toEqual({ 나이: [1, 2] });
});

test('a stray byte in UTF-8 is refused with its line', async () => {
  const file = Buffer.concat([
    Buffer.from(fileOf(['Zoë', 'Müller'])),
    Buffer.from('2,Café\n', 'latin1'),
  ]);
  expect(await refusal(file)).toMatchObject({
    code: 'unreadable-file',
    errors: [{ pointer: '/options/encoding', detail: expect.stringMatching(/Line 4 .*not utf-8/) }],
  });
});

test.each(['klingon', 'base64'])('%s is not an encoding', async (encoding) => {
  expect(await refusal('a\n1\n', { encoding })).toMatchObject({
    code: 'invalid-request',
    errors: [{ pointer: '/options/encoding' }],
  });
});
