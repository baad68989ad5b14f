import { z } from 'zod';
import { parseAddress, shown } from '../datasets/sources/address.ts';
import { Problem } from '../problems.ts';

/* Rows that Spark reads for itself, with no dataset made of them. */

export const clusterSourceSchema = z.strictObject({
  url: z.string().max(8192).describe('A file or a folder, within a prefix of PIPEFIT_SOURCES.'),
  format: z.enum(['parquet', 'orc', 'csv', 'json', 'libsvm']),
});
export type ClusterSource = z.infer<typeof clusterSourceSchema>;
export type SourceFormat = ClusterSource['format'];

const POINTER = '/source/url';
const WEB = /^https?:\/\//i;
const CLUSTER = /^(s3a?|hdfs|s?webhdfs|file):\/\/([^/]*)(.*)$/is;

/** A step up, however it is spelt, and those of Hadoop's patterns that could spell one. */
const ESCAPE = /(^|\/)\.\.(\/|$)|%(2e|2f|5c|25)|[{}[\]\\\p{Cc}]/iu;

/**
 * The address as Hadoop writes it, or undefined for a file on the web, which the worker fetches.
 * Refuses any that `prefixes` do not cover. No message quotes a URL that may hold a password.
 */
export function clusterAddress(url: string, prefixes: readonly string[]): string | undefined {
  if (WEB.test(url)) {
    try {
      parseAddress(url);
      return undefined;
    } catch (error) {
      throw inSource(error);
    }
  }
  const address = inHadoopForm(url);
  if (address === undefined) {
    throw invalid(
      'The URL must start with s3://, hdfs://, webhdfs://, swebhdfs://, file://, http:// or https://.',
    );
  }
  if (/[@?#]/.test(address)) {
    throw invalid(
      'The URL cannot hold "@", "?" or "#". Credentials come from the configuration of Spark.',
    );
  }
  if (ESCAPE.test(address)) {
    throw invalid(
      'The path cannot have ".." as a folder, an encoded dot or slash, or any pattern but "*".',
    );
  }
  const isCovered = prefixes.some((prefix) => {
    const folder = inHadoopForm(prefix)?.replace(/\/$/, '');
    return folder !== undefined && `${address}/`.startsWith(`${folder}/`);
  });
  if (isCovered) return address;
  const detail = `PIPEFIT_SOURCES does not list ${url}. To allow it, add it or a folder above it to that setting.`;
  throw Problem.at('source-not-allowed', POINTER, detail);
}

function inHadoopForm(url: string): string | undefined {
  const [, scheme, host, path] = CLUSTER.exec(url) ?? [];
  return scheme && `${scheme.toLowerCase().replace(/^s3$/, 's3a')}://${host.toLowerCase()}${path}`;
}

function invalid(detail: string): Problem {
  return Problem.at('invalid-request', POINTER, detail);
}

/** An import's problem with its URL, as one with the source's. */
export function inSource(error: unknown): unknown {
  return error instanceof Problem ? Problem.at(error.code, POINTER, error.message) : error;
}

/** The source with nothing that may be secret. Only a URL on the web is accepted with any. */
export function shownSource(source: ClusterSource): ClusterSource {
  return WEB.test(source.url) ? { ...source, url: shown(parseAddress(source.url)) } : source;
}
