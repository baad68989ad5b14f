import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import type { Certificate } from './certificate.ts';

export interface LoopbackServer {
  readonly port: number;
  readonly origin: string;
  readonly requests: IncomingMessage[];
  close(): void;
}

/** Speaks HTTPS if it is given a certificate. */
export async function serve(
  answer: (url: URL, response: ServerResponse) => unknown,
  certificate?: Certificate,
): Promise<LoopbackServer> {
  const requests: IncomingMessage[] = [];
  const server = certificate ? createSecureServer(certificate) : createServer();
  server.on('request', (request: IncomingMessage, response: ServerResponse) => {
    requests.push(request);
    answer(new URL(request.url ?? '', `http://${request.headers.host}`), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const close = (): void => server.close().closeAllConnections();
  return { port, origin: `${certificate ? 'https' : 'http'}://127.0.0.1:${port}`, requests, close };
}

/** A name node and a data node that answer as Hadoop's WebHDFS reference describes. */
export async function serveWebHdfs(
  files: Readonly<Record<string, string>>,
): Promise<{ nameNode: LoopbackServer; dataNode: LoopbackServer }> {
  const pathOf = (url: URL): string =>
    decodeURIComponent(url.pathname.slice('/webhdfs/v1'.length)).replace(/\/$/, '');
  const status = (path: string): object =>
    path in files ? { type: 'FILE', length: files[path].length } : { type: 'DIRECTORY', length: 0 };

  const dataNode = await serve((url, response) => response.end(files[pathOf(url)]));
  const nameNode = await serve((url, response) => {
    const path = pathOf(url);
    const op = url.searchParams.get('op');
    const json = (code: number, body: object): unknown =>
      response.writeHead(code, { 'content-type': 'application/json' }).end(JSON.stringify(body));
    const below = Object.keys(files).filter((file) => file.startsWith(`${path}/`));
    if (!(path in files) && below.length === 0) {
      return json(404, { RemoteException: { exception: 'FileNotFoundException', message: path } });
    }
    if (op === 'GETFILESTATUS') return json(200, { FileStatus: status(path) });
    if (op === 'OPEN') {
      return response
        .writeHead(307, { location: dataNode.origin + url.pathname + url.search })
        .end();
    }
    const names = new Set(below.map((file) => file.slice(path.length + 1).split('/')[0]));
    const FileStatus = [...names].map((name) => ({
      pathSuffix: name,
      ...status(`${path}/${name}`),
    }));
    return json(200, { FileStatuses: { FileStatus } });
  });
  return { nameNode, dataNode };
}
