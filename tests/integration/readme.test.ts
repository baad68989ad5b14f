import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { codeBlocks, ROOT, runRequests } from '../support/markdown.ts';
import { Program } from '../support/program.ts';

test("the README's commands work as written", async () => {
  const [start] = codeBlocks('README.md', 'sh');
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('PIPEFIT_'));
  const settings = { PIPEFIT_PORT: '0', PIPEFIT_DATA_DIR: temporaryFolder() };
  const env = { ...Object.fromEntries(inherited), ...settings };
  const service = new Program(['sh', '-c', start], { cwd: ROOT, env });
  onTestFinished(async () => {
    await service.stop();
    removeFolder(settings.PIPEFIT_DATA_DIR);
  });
  const [, url] = await service.says(/is ready at (\S+) /);

  const [penguin, upload, training, diamond] = await runRequests('README.md', url);
  expect(penguin.predictedLabel).toBe('Gentoo');
  expect(upload.result.rowCount).toBe(53_940);
  expect(training.result.metrics.test.r2).toBeGreaterThan(0.9);
  // The file's diamonds of this size and grade cost about $3,000.
  expect(Math.abs(diamond.prediction - 3000)).toBeLessThan(700);
});
