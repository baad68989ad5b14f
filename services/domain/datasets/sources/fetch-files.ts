import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { scratchPath, type Workspace } from '../../../platform/duckdb.ts';
import { Problem } from '../../problems.ts';
import { inNameOrder } from '../reading/files/unpack.ts';
import type { Progress, SourceFile } from '../reading/read-table.ts';
import { type Address, shown } from './address.ts';
import { webFile } from './http.ts';
import { s3Files } from './s3.ts';
import { type RemoteFile, type SourceRules, unreadable, type Visit } from './source.ts';
import { webHdfsFiles } from './webhdfs.ts';

/** Copies the file at an address, or a folder's files in order of name, to the scratch folder. */
export async function fetchFiles(
  address: Address,
  rules: SourceRules,
  workspace: Workspace,
  progress: Progress = () => {},
): Promise<SourceFile[]> {
  const visit = { ...rules, signal: AbortSignal.timeout(rules.timeoutMs) };
  let bytes = 0;

  async function* withinLimit(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      if (bytes > rules.size.most) {
        throw new Problem('too-large', `${shown(address)} is past ${rules.size.wording}.`);
      }
      yield chunk;
    }
  }

  try {
    const remote = (await list(address, visit)).sort((a, b) => inNameOrder(a.name, b.name));
    if (remote.length === 0) throw unreadable(address, 'there is no file with data there');
    const files: SourceFile[] = [];
    for (const { name, open } of remote) {
      progress(files.length / remote.length, `fetching ${name}`);
      const path = scratchPath(workspace, 'fetched');
      await pipeline(await open(), withinLimit, createWriteStream(path), { signal: visit.signal });
      files.push({ path, name });
    }
    return files;
  } catch (error) {
    if (error instanceof Problem || isLocal(error)) throw error;
    const late = `it took more than ${rules.timeoutMs / 1000} s`;
    throw unreadable(address, visit.signal.aborted ? late : reasonFor(error as Error));
  }
}

async function list(address: Address, visit: Visit): Promise<RemoteFile[]> {
  if (address.kind === 's3') return s3Files(address, visit);
  return address.kind === 'web' ? [webFile(address.url, visit)] : webHdfsFiles(address.url, visit);
}

/** A full disk is not the source's fault. */
function isLocal(error: unknown): boolean {
  const { code, path } = error as NodeJS.ErrnoException;
  return code === 'ENOSPC' || path !== undefined;
}

const REASONS = new Map([
  ['ENOTFOUND', 'the host is not known'],
  ['EAI_AGAIN', 'the host could not be looked up'],
  ['ECONNREFUSED', 'the connection was refused'],
  ['ECONNRESET', 'the connection broke before the end of the file'],
  ['EPROTO', 'the server does not speak HTTPS on that port'],
  ['NoSuchBucket', 'there is no such bucket'],
  ['CredentialsProviderError', 'the service has no AWS credentials'],
]);

/** By code alone: a library's message may repeat a signed URL. */
function reasonFor(
  error: NodeJS.ErrnoException & { $metadata?: { httpStatusCode?: number } },
): string {
  const code = error.code ?? error.name;
  if (error.$metadata?.httpStatusCode === 403)
    return "the service's AWS credentials may not read it";
  if (code.includes('CERT')) return `its certificate is not trusted (${code})`;
  return REASONS.get(code) ?? `the request failed (${code})`;
}
