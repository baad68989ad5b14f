import { generate } from 'selfsigned';

/** In PEM. */
export interface Certificate {
  readonly key: string;
  readonly cert: string;
}

/** A new certificate for a loopback address, which signs itself. */
export async function certificateFor(ip: string): Promise<Certificate> {
  const made = await generate([{ name: 'commonName', value: `pipefit test ${ip}` }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [{ name: 'subjectAltName', altNames: [{ type: 7, ip }] }],
  });
  return { key: made.private, cert: made.cert };
}
