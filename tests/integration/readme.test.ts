import { expect, onTestFinished, test } from 'vitest';
import { runRequests } from '../support/markdown.ts';
import { Service } from '../support/service.ts';

test("the README's requests work as written", async () => {
  const service = new Service();
  onTestFinished(() => service.remove());
  await service.start('--demo');

  const [penguin, upload, training, diamond] = await runRequests('README.md', service.http.url);
  expect(penguin.predictedLabel).toBe('Gentoo');
  expect(upload.result.rowCount).toBe(53_940);
  expect(training.result.metrics.test.r2).toBeGreaterThan(0.9);
  // The file's diamonds of this size and grade cost about $3,000.
  expect(Math.abs(diamond.prediction - 3000)).toBeLessThan(700);
});
