import { readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { S3 } from '@aws-sdk/client-s3';

/** An object store as its administrator sees it, by none of pipefit's code. */
export interface StoreView {
  keys(): Promise<string[]>;
  /** The keys of writes that were begun and neither finished nor removed. */
  unfinished(): Promise<string[]>;
  read(key: string): Promise<Uint8Array>;
  write(key: string, bytes: Uint8Array): Promise<unknown>;
  remove(key: string): Promise<unknown>;
}

export function viewOfFolder(root: string): StoreView {
  const files = async (): Promise<string[]> =>
    (await readdir(root, { recursive: true })).filter((path) => path.includes('/'));
  return {
    keys: async () => (await files()).filter((path) => !path.endsWith('.part')),
    unfinished: async () =>
      (await files()).filter((path) => path.endsWith('.part')).map((path) => path.slice(0, -5)),
    read: (key) => readFile(join(root, key)),
    write: (key, bytes) => writeFile(join(root, key), bytes),
    remove: (key) => rm(join(root, key)),
  };
}

export function viewOfBucket(endpoint: string, Bucket: string, Prefix: string): StoreView {
  const credentials = { accessKeyId: 'test', secretAccessKey: 'test' };
  const s3 = new S3({ endpoint, credentials, region: 'us-east-1', forcePathStyle: true });
  const keysOf = (entries: { Key?: string }[] = []): string[] =>
    entries.map(({ Key = '' }) => Key.slice(Prefix.length));
  return {
    async keys() {
      const keys = [];
      let ContinuationToken: string | undefined;
      do {
        const page = await s3.listObjectsV2({ Bucket, Prefix, ContinuationToken });
        keys.push(...keysOf(page.Contents));
        ContinuationToken = page.NextContinuationToken;
      } while (ContinuationToken);
      return keys;
    },
    unfinished: async () => keysOf((await s3.listMultipartUploads({ Bucket, Prefix })).Uploads),
    async read(key) {
      const { Body } = await s3.getObject({ Bucket, Key: Prefix + key });
      return Body?.transformToByteArray() ?? new Uint8Array();
    },
    write: (key, Body) => s3.putObject({ Bucket, Key: Prefix + key, Body }),
    remove: (key) => s3.deleteObject({ Bucket, Key: Prefix + key }),
  };
}
