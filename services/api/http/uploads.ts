import multipart from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { quote } from '../../../engine/validation/errors.ts';
import type { Stores } from '../../domain/context.ts';
import type { OriginalFile } from '../../domain/datasets/source.ts';
import { checkUploadSize, receiveFile } from '../../domain/datasets/upload.ts';
import { requireRoomInQueue } from '../../domain/jobs/backlog.ts';
import { discardObjects, renewLeases } from '../../domain/objects.ts';
import { Problem } from '../../domain/problems.ts';
import type { StoredObject } from '../../platform/objects/checked.ts';
import type { Api } from '../api.ts';

const MOST_PARTS = 10_000;
/** More than the headers and the other fields of any form take. */
const FORM_OVERHEAD_BYTES = 2 ** 24;

/** Leaves the bodies of the routes in `api`'s scope unread, for `withUpload` to stream. */
export async function acceptUploads(api: Api): Promise<void> {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', (_request, _body, done) => done(null));
  await api.register(multipart, { limits: { fileSize: Infinity, parts: MOST_PARTS } });
}

export interface Received {
  readonly files: readonly OriginalFile[];
  /** A form's other parts. */
  readonly fields: Readonly<Record<string, unknown>>;
}

/**
 * Streams the body, or each part named `file`, into the object store, then calls `use`. If either
 * fails, the files are removed.
 */
export async function withUpload<T>(
  stores: Stores,
  request: FastifyRequest,
  use: (received: Received) => Promise<T>,
): Promise<T> {
  const files: OriginalFile[] = [];
  const fields = new Map<string, unknown>();
  const objects = (): StoredObject[] => files.map(({ object }) => object);
  const stopRenewing = renewLeases(stores.db, objects);
  try {
    await refuseEarly(stores, request);
    if (request.isMultipart()) await receiveForm(stores, request, files, fields);
    // The request must outlive a refusal, or the client would never hear of it.
    else
      files.push(
        await receiveFile(stores, 'upload', request.raw.iterator({ destroyOnReturn: false })),
      );
    return await use({ files, fields: Object.fromEntries(fields) });
  } catch (error) {
    request.raw.unpipe().resume();
    await discardObjects(stores, objects());
    throw error;
  } finally {
    stopRenewing();
  }
}

/** Spares the caller from sending a file that is sure to be refused. */
async function refuseEarly({ db, settings }: Stores, request: FastifyRequest): Promise<void> {
  const { 'content-length': length = 0, 'idempotency-key': key } = request.headers;
  const overhead = request.isMultipart() ? FORM_OVERHEAD_BYTES : 0;
  checkUploadSize(Number(length) - overhead, settings.limits.upload);
  // A repeat needs no room, and only its file shows that it is one.
  if (key === undefined) await requireRoomInQueue(db, settings.limits.queuedJobs);
}

async function receiveForm(
  stores: Stores,
  request: FastifyRequest,
  files: OriginalFile[],
  fields: Map<string, unknown>,
): Promise<void> {
  for await (const part of readable(request.parts())) {
    if (part.type === 'field' && part.fieldname === 'file') {
      const detail = 'The part "file" holds text, not a file. With curl, write -F file=@PATH.';
      throw Problem.at('invalid-request', '/file', detail);
    }
    if (part.type === 'field') fields.set(part.fieldname, part.value);
    else if (part.fieldname !== 'file') {
      const detail = `A file came in the part ${quote(part.fieldname)}. Name that part "file".`;
      throw Problem.at('invalid-request', '/file', detail);
    } else {
      const received = files.reduce((sum, { object }) => sum + object.size, 0);
      files.push(
        await receiveFile(stores, part.filename || 'upload', readable(part.file), received),
      );
    }
  }
  if (files.length === 0)
    throw Problem.at('invalid-request', '/file', 'The form has no part "file".');
}

/** The multipart parser's errors carry no status, though each is the sender's. */
async function* readable<T>(items: AsyncIterable<T>): AsyncIterable<T> {
  try {
    for await (const item of items) yield item;
  } catch (error) {
    if ((error as { statusCode?: number }).statusCode === 413) throw error;
    throw new Problem(
      'unreadable-request',
      `The form cannot be read: ${(error as Error).message}.`,
    );
  }
}
