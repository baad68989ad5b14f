import { openAsBlob } from 'node:fs';
import { Client, type Schema } from 'pipefit/client';

/** The service that the examples talk to. `npm start` runs one at the default address. */
export const client = new Client({
  url: process.env.PIPEFIT_URL ?? 'http://127.0.0.1:8080',
  key: process.env.PIPEFIT_KEY,
});

/** Waits for the job that a request started, and returns its result. */
export async function resultOf(
  request: Promise<{ id: string } | Schema<'DryRun'>>,
): Promise<Record<string, unknown>> {
  const job = await request;
  if (!('id' in job)) throw new Error('A dry run starts no job');
  return (await client.waitForJob(job.id)).result ?? {};
}

/** Makes a dataset of a file in the package `@observablehq/sample-datasets`. */
export async function uploadSample(name: string, file: string): Promise<void> {
  const path = new URL(`../../node_modules/@observablehq/sample-datasets/${file}`, import.meta.url);
  await resultOf(client.upload({ name, files: [await openAsBlob(path)] }));
}
