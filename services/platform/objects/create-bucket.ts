import { CreateBucketCommand, HeadBucketCommand, NotFound } from '@aws-sdk/client-s3';
import { s3Client } from './s3-store.ts';

/** Makes the bucket of s3://bucket/prefix, unless it is there. */
export async function createBucket(url: string): Promise<void> {
  const Bucket = new URL(url).hostname;
  const client = s3Client();
  await client.send(new HeadBucketCommand({ Bucket })).catch((error) => {
    if (!(error instanceof NotFound)) throw error;
    return client.send(new CreateBucketCommand({ Bucket }));
  });
}
