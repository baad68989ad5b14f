import { execFile } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { removeFolder, temporaryFolder } from '../support/command.ts';
import { codeBlocks, ROOT, runRequests } from '../support/markdown.ts';
import { pythonTool } from '../support/python.ts';
import { useService } from '../support/service.ts';

const PAGE = 'docs/from-spark.md';
const DIAMONDS = new URL('node_modules/@observablehq/sample-datasets/diamonds.csv', ROOT);

const service = useService();

test("the guide's program and its requests give the same model", { timeout: 600_000 }, async () => {
  const cwd = temporaryFolder();
  onTestFinished(() => removeFolder(cwd));
  copyFileSync(DIAMONDS, join(cwd, 'diamonds.csv'));

  const python = pythonTool('python');
  const env = {
    ...process.env,
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: python,
    PYSPARK_SUBMIT_ARGS: '--master local[2] --conf spark.ui.enabled=false pyspark-shell',
  };
  const [program] = codeBlocks(PAGE, 'python');
  const { stdout } = await promisify(execFile)(python, ['-c', program], { cwd, env });

  const [, training, trained, , imported] = await runRequests(PAGE, service.http.url, cwd);
  expect(training.result.metrics.test.rmse / Number(stdout)).toBeCloseTo(1, 9);
  expect(trained.prediction / imported.prediction).toBeCloseTo(1, 9);
});
