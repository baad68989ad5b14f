import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Content } from '../../domain/content.ts';

/** Streams a reply. A failure before its first piece is still answered as a problem. */
export async function sendContent(
  reply: FastifyReply,
  { contentType, fileName, pieces }: Content,
): Promise<FastifyReply> {
  const body = reply.request.method === 'HEAD' ? Readable.from([]) : await started(pieces);
  if (fileName) reply.header('content-disposition', `attachment; filename="${fileName}"`);
  return reply.type(contentType).header('x-content-type-options', 'nosniff').send(body);
}

async function started(pieces: Content['pieces']): Promise<Readable> {
  const first = await pieces.next();
  const body = Readable.from(pieces, { objectMode: false });
  if (!first.done) body.unshift(first.value);
  return body;
}

/** Aborts when the client has gone. A server that is closing lets the work finish. */
export function whileConnected({ raw }: FastifyReply): AbortSignal {
  const controller = new AbortController();
  raw.once('close', () => controller.abort());
  if (raw.destroyed) controller.abort();
  return controller.signal;
}
