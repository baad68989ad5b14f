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

/** A file in the package `@observablehq/sample-datasets`. */
export function samplePath(file: string): URL {
  return new URL(`../../node_modules/@observablehq/sample-datasets/${file}`, import.meta.url);
}

/** Makes a dataset of a sample file. */
export async function uploadSample(name: string, file: string): Promise<void> {
  await resultOf(client.upload({ name, files: [await openAsBlob(samplePath(file))] }));
}
