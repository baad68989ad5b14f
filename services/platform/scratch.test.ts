import { mkdirSync, readdirSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../../tests/support/command.ts';
import { sweepScratch, withWorkspace } from './scratch.ts';
import { readSettings } from './settings.ts';

test('the sweep spares only the folders of living processes and of hosts that still sweep', async () => {
  const settings = readSettings({ PIPEFIT_DATA_DIR: temporaryFolder() });
  onTestFinished(() => removeFolder(settings.dataDir));
  const root = join(settings.dataDir, 'scratch');
  const earlierHolderOfThisId = `${hostname()}/${process.pid}.1-aaaaaa`;
  for (const path of [earlierHolderOfThisId, 'replaced-host/7.1-aaaaaa', 'other-host/7.1-aaaaaa'])
    mkdirSync(join(root, path), { recursive: true });
  const lastWeek = new Date(Date.now() - 7 * 86_400_000);
  utimesSync(join(root, 'replaced-host'), lastWeek, lastWeek);

  await withWorkspace(settings, async ({ scratch }) => {
    await sweepScratch(settings);
    expect(readdirSync(join(root, hostname()))).toEqual([basename(scratch)]);
  });
  expect(readdirSync(root).sort()).toEqual([hostname(), 'other-host'].sort());
});
