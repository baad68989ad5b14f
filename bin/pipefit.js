#!/usr/bin/env node
// The `pipefit` command. npm links only a file that exists, and an install may lack the build.
import { existsSync } from 'node:fs';

const main = new URL('../dist/services/cli/main.js', import.meta.url);

if (!existsSync(main)) {
  console.error(
    'pipefit: This copy has not been built. In a checkout, run `npm run build`. An install from ' +
      'git builds in its `prepare` script: allow that, or install a tarball from `npm pack`.',
  );
  process.exit(1);
}
await import(main.href);
