import { Problem } from '../../problems.ts';

/** Where a table is read from. The web and WebHDFS both come down to an HTTP URL. */
export type Address =
  | { readonly kind: 'web' | 'webhdfs'; readonly url: URL }
  | { readonly kind: 's3'; readonly bucket: string; readonly key: string };

const WEBHDFS_ROOT = '/webhdfs/v1';
const WEBHDFS = {
  webhdfs: { scheme: 'http', port: '9870' },
  swebhdfs: { scheme: 'https', port: '9871' },
};

/** No message quotes `text`, which may hold a password. */
export function parseAddress(text: string): Address {
  const [, written = '', rest] = /^([a-z\d]+):\/\/(.*)$/is.exec(text.trim()) ?? [];
  const scheme = written.toLowerCase();
  if (scheme === 'http' || scheme === 'https') return { kind: 'web', url: toUrl(scheme, rest) };
  if (scheme === 'webhdfs' || scheme === 'swebhdfs') return webHdfs(WEBHDFS[scheme], rest);
  if (scheme === 's3' || scheme === 's3a') return s3(rest);
  if (scheme !== 'hdfs') {
    throw invalid('The URL must start with http://, https://, s3://, webhdfs:// or swebhdfs://.');
  }
  const { hostname, pathname } = toUrl('hdfs', rest);
  throw invalid(
    `HDFS is read through WebHDFS. Use the name node's HTTP port, 9870 by default: webhdfs://${hostname || 'HOST'}:9870${pathname}`,
  );
}

function toUrl(scheme: string, rest: string): URL {
  if (URL.canParse(`${scheme}://${rest}`)) return new URL(`${scheme}://${rest}`);
  throw invalid('The URL is malformed. Check its host and port, and percent-encode any password.');
}

function webHdfs({ scheme, port }: { scheme: string; port: string }, rest: string): Address {
  const url = toUrl(scheme, rest);
  // Read again under a scheme with no default port, where a written 80 is not dropped.
  url.port = toUrl('webhdfs', rest).port || port;
  url.pathname = WEBHDFS_ROOT + url.pathname;
  return { kind: 'webhdfs', url };
}

/** A key is taken as written, with no percent-decoding, as AWS's own tools take it. */
function s3(rest: string): Address {
  const [, bucket, key = ''] = /^([a-z\d][a-z\d._-]*)(?:\/(.*))?$/is.exec(rest) ?? [];
  if (bucket === undefined) {
    throw invalid(
      "Write s3://BUCKET/KEY. Credentials come from the service's AWS_* variables, not from the URL.",
    );
  }
  if (key.split('/').includes('..')) throw invalid('An S3 key cannot have ".." as a folder.');
  return { kind: 's3', bucket, key };
}

function invalid(detail: string): Problem {
  return Problem.at('invalid-request', '/url', detail);
}

/** An address with nothing that may be secret: no user, password, query or fragment. */
export function shown(address: Address): string {
  // To S3 a query is part of the key, though whoever wrote it may have meant a signature.
  if (address.kind === 's3')
    return `s3://${address.bucket}/${address.key.replace(/\?.*=.*/s, '?…')}`;
  const { protocol, host, origin, pathname } = address.url;
  if (address.kind === 'web') return origin + pathname;
  const scheme = protocol === 'https:' ? 'swebhdfs' : 'webhdfs';
  return `${scheme}://${host}${pathname.slice(WEBHDFS_ROOT.length)}`;
}
