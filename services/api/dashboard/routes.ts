import { createRequire } from 'node:module';
import { join } from 'node:path';
import files from '@fastify/static';
import type { Api } from '../api.ts';

const PACKAGE = createRequire(import.meta.url).resolve('pipefit/package.json');
const BUILT = join(PACKAGE, '../dist/dashboard');

/** Each gets the same document, whose script shows the page that the address names. */
const PAGES = [
  '/',
  '/sql',
  '/train',
  '/datasets',
  '/datasets/*',
  '/models',
  '/models/*',
  '/lookups',
  '/lookups/*',
  '/keys',
  '/jobs',
  '/jobs/*',
];

const HEADERS = {
  'content-security-policy': [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join('; '),
  'referrer-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
};

/** The dashboard's files. They hold no data, so they need no key. */
export async function dashboardRoutes(api: Api): Promise<void> {
  api.addHook('onRequest', async (_, reply) => {
    reply.headers(HEADERS);
  });
  // An asset's name has a hash of its content.
  await api.register(files, {
    root: join(BUILT, 'assets'),
    prefix: '/assets/',
    index: false,
    immutable: true,
    maxAge: '1y',
  });
  for (const page of PAGES) {
    api.get(page, { config: { quiet: true }, schema: { hide: true } }, (_, reply) =>
      reply.sendFile('index.html', BUILT, { immutable: false, maxAge: 0 }),
    );
  }
}
