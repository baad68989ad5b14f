import { Readable } from 'node:stream';
import {
  AbortMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadBucketCommand,
  ListMultipartUploadsCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { Outage } from '../outage.ts';
import { SilenceWatch } from '../silence.ts';
import type { ObjectStore } from './object-store.ts';

/** S3 allows 10,000 parts, so this bounds an object at about 160 GB. */
const PART_BYTES = 16 * 2 ** 20;
const CHECK_TIMEOUT_MS = 20_000;
/** Listing unfinished uploads takes a right of its own, and not every server can do it. */
const CANNOT_LIST = ['AccessDenied', 'NotImplemented'];

/** A client that takes its credentials, region and endpoint from the usual AWS variables. */
export function s3Client(): S3Client {
  const { AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3, AWS_REGION, AWS_DEFAULT_REGION, AWS_PROFILE } =
    process.env;
  return new S3Client({
    region: AWS_REGION ?? AWS_DEFAULT_REGION ?? (AWS_PROFILE ? undefined : 'us-east-1'),
    followRegionRedirects: true,
    // Servers other than Amazon's seldom have a host name for each bucket.
    forcePathStyle: Boolean(AWS_ENDPOINT_URL ?? AWS_ENDPOINT_URL_S3),
    requestHandler: { connectionTimeout: 3000, socketTimeout: 60_000 },
  });
}

/** `url` is s3://bucket/prefix. */
export function s3Store(url: string): ObjectStore {
  const { hostname: Bucket, pathname } = new URL(url);
  const prefix = decodeURIComponent(pathname).split('/').filter(Boolean);
  const at = (key: string): { Bucket: string; Key: string } => ({
    Bucket,
    Key: [...prefix, key].join('/'),
  });
  // The probe has a client of its own, so that it never waits for a free connection.
  const prober = s3Client();
  const head = (abortSignal: AbortSignal): Promise<unknown> =>
    prober.send(new HeadBucketCommand({ Bucket }), { abortSignal });
  const client = watched(s3Client(), new SilenceWatch('The object store', head));

  /** The parts that a killed writer sent are in no listing of objects, yet take up room. */
  async function abortUploads(key: string): Promise<void> {
    const { Uploads = [] } = await client
      .send(new ListMultipartUploadsCommand({ Bucket, Prefix: at(key).Key }))
      .catch((error: Error) => {
        if (CANNOT_LIST.includes(error.name)) return { Uploads: [] };
        throw error;
      });
    for (const { UploadId } of Uploads.filter(({ Key }) => Key === at(key).Key))
      await client.send(new AbortMultipartUploadCommand({ ...at(key), UploadId }));
  }

  return {
    async write(key, content) {
      const params = { ...at(key), Body: Readable.from(content, { objectMode: false }) };
      await new Upload({ client, params, partSize: PART_BYTES, queueSize: 2 }).done();
    },
    read: async (key) => (await client.send(new GetObjectCommand(at(key)))).Body as Readable,
    async remove(key) {
      await client.send(new DeleteObjectCommand(at(key)));
      await abortUploads(key);
    },
    async check() {
      const deadline = AbortSignal.timeout(CHECK_TIMEOUT_MS);
      await head(deadline).catch((error) => {
        throw deadline.aborted ? new Outage('server', 'it does not answer') : error;
      });
    },
  };
}

/** Makes each request of `client`, and the reading of its reply, fail if the store falls silent. */
function watched(client: S3Client, silence: SilenceWatch): S3Client {
  const send = client.send.bind(client);
  client.send = (async (command: GetObjectCommand) => {
    const request = new AbortController();
    let body: Readable | undefined;
    const unwatch = silence.watch((outage) =>
      body ? body.destroy(outage) : request.abort(outage),
    );
    try {
      const reply = await send(command, { abortSignal: request.signal });
      body = (reply.Body as Readable | undefined)?.once('close', unwatch);
      return reply;
    } catch (error) {
      throw request.signal.reason ?? error;
    } finally {
      if (!body) unwatch();
    }
  }) as S3Client['send'];
  return client;
}
