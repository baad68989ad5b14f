import { readFileSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import { serve, serveWebHdfs } from '../../../../tests/support/remote-servers.ts';
import { testWorkspace } from '../../../../tests/support/tables.ts';
import { parseAddress } from './address.ts';
import { fetchFiles } from './fetch-files.ts';
import type { SourceRules } from './source.ts';

const bytes = (most: number) => ({ most, wording: `the limit of ${most} bytes` });

const workspace = testWorkspace();

const other = await serve((_, response) => response.end('other'));
const web = await serve(({ pathname, searchParams }, response) => {
  const name = pathname.split('/').at(-1);
  if (name === 'go') response.writeHead(302, { location: searchParams.get('to') ?? 'go' }).end();
  else if (name === 'missing') response.writeHead(404).end();
  else if (name === 'stall') response.write('a');
  else if (name === 'cut') response.write('a', () => response.destroy());
  else if (name !== 'mute') {
    response.setHeader('content-type', 'text/html');
    response.end(name === 'page' ? '\n<!DOCTYPE html><p>Sign in' : 'a\n1\n');
  }
});
const { nameNode, dataNode } = await serveWebHdfs({
  '/one 100%.csv': 'one',
  '/table/part-1': 'second',
  '/table/part-0': 'first',
  '/table/part-2': '',
  '/table/_SUCCESS': 'x',
  '/table/.part-0.crc': 'x',
  '/table/_temporary/part-9': 'x',
  '/table/year=2024/a#?%b': 'third',
  '/delta/_delta_log/0.json': 'x',
  '/done/_SUCCESS': '',
});
afterAll(() => {
  for (const server of [other, web, nameNode, dataNode]) server.close();
});

async function fetched(
  url: string,
  listed: string[],
  limits?: Partial<SourceRules>,
): Promise<string[][]> {
  const rules = { size: bytes(1000), timeoutMs: 60_000, silenceMs: 60_000, ...limits };
  const files = await fetchFiles(
    parseAddress(url),
    { ...rules, listed: listed.map(parseAddress) },
    workspace,
  );
  return files.map(({ name, path }) => [name, readFileSync(path, 'utf8')]);
}

describe('the web', () => {
  it('fetches a listed file, through a redirect', async () => {
    expect(await fetched(`${web.origin}/a%20b.csv`, [web.origin])).toEqual([['a b.csv', 'a\n1\n']]);
    const moved = await fetched(`${web.origin}/go?to=${other.origin}`, [web.origin, other.origin]);
    expect(moved[0][1]).toBe('other');
  });

  it.each(['127.0.0.1', 'localhost', '2130706433', '[::ffff:127.0.0.1]'])(
    'does not connect to %s unless it is listed',
    async (host) => {
      other.requests.length = 0;
      const url = `http://${host}:${other.port}/`;
      await expect(fetched(url, [web.origin])).rejects.toMatchObject({
        code: 'source-not-allowed',
      });
      await expect(fetched(`${web.origin}/go?to=${url}`, [web.origin])).rejects.toMatchObject({
        code: 'source-not-allowed',
      });
      expect(other.requests).toEqual([]);
    },
  );

  it('does not follow a redirect out of the listed folder', async () => {
    await expect(
      fetched(`${web.origin}/open/go?to=/private`, [`${web.origin}/open`]),
    ).rejects.toThrow(`${web.origin}/private is not a public address`);
  });

  it('sends a password to its own server alone', async () => {
    const start = `http://ann:p%40ss@127.0.0.1:${web.port}/go?to=`;
    await fetched(`${start}${web.origin}/a`, [web.origin]);
    expect(web.requests.at(-1)?.headers.authorization).toBe(`Basic ${btoa('ann:p@ss')}`);
    await fetched(`${start}${other.origin}`, [web.origin, other.origin]);
    expect(other.requests.at(-1)?.headers).not.toHaveProperty('authorization');
  });

  it.each([
    ['missing?', {}, 'answered 404 Not Found'],
    ['go?', {}, 'redirects more than 10 times'],
    ['go?to=file:///a&', {}, 'other than an HTTP address'],
    ['page?', {}, 'it is a web page'],
    ['cut?', {}, 'broke before the end'],
    ['a?', { size: bytes(3) }, 'past the limit of 3 bytes'],
    ['mute?', { silenceMs: 50 }, 'silent for 0.05 s'],
    ['stall?', { silenceMs: 50 }, 'silent for 0.05 s'],
    ['stall?', { timeoutMs: 50 }, 'took more than 0.05 s'],
  ])('explains %s %o, and keeps its secrets', async (path, limits, reason) => {
    const url = `http://ann:secret@127.0.0.1:${web.port}/${path}token=secret`;
    const error = await fetched(url, [web.origin], limits).catch((thrown) => thrown);
    expect(error.details.detail).toContain(reason);
    expect(JSON.stringify(error.details)).not.toContain('secret');
  });

  it('explains a server that does not speak HTTPS', async () => {
    const origin = `https://127.0.0.1:${web.port}`;
    await expect(fetched(origin, [origin])).rejects.toThrow('does not speak HTTPS');
  });
});

describe('WebHDFS', () => {
  const root = `webhdfs://127.0.0.1:${nameNode.port}`;
  const nodes = [root, `webhdfs://127.0.0.1:${dataNode.port}`];

  it('reads a file from the data node, as the user that the URL names', async () => {
    const files = await fetched(`${root}/one 100%25.csv?user.name=ann&op=DELETE`, nodes);
    expect(files).toEqual([['one 100%.csv', 'one']]);
    expect(dataNode.requests.at(-1)?.url).toMatch(/\?user.name=ann&op=OPEN$/);
  });

  it("reads a folder's parts in order, without Spark's markers", async () => {
    expect(await fetched(`${root}/table/`, nodes)).toEqual([
      ['part-0', 'first'],
      ['part-1', 'second'],
      ['year=2024/a#?%b', 'third'],
    ]);
  });

  it('counts all the parts against the limit', async () => {
    await expect(fetched(`${root}/table`, nodes, { size: bytes(15) })).rejects.toThrow('the limit');
  });

  it.each([
    [`${root}/table`, [root], `add ${dataNode.origin}`],
    [`${root}/table`, [], `add ${nameNode.origin}`],
    [`${root}/nothing`, nodes, 'no such file or folder'],
    [`${root}/done`, nodes, 'no file with data'],
    [`${root}/delta`, nodes, 'Delta table'],
    [`webhdfs://127.0.0.1:${other.port}/a`, [other.origin], "not WebHDFS's"],
  ])('explains failure %#', async (url, listed, reason) => {
    await expect(fetched(url, listed)).rejects.toThrow(reason);
  });
});
