import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';

const HOST = '127.0.0.1';

/** Stands on loopback in front of a server, and fails in the ways that a server or a network can. */
export class FaultyProxy {
  readonly port: number;
  readonly #target: number;
  readonly #server = createServer({ noDelay: true }, (client) => this.#serve(client));
  readonly #clients = new Set<Socket>();
  #backlog: (() => void)[] | undefined;
  #answer: string | undefined;
  #trap: { texts: readonly string[]; sprung(): void } | undefined;

  constructor(port: number, target: number) {
    this.port = port;
    this.#target = target;
  }

  /** Passes everything on, starting with what a hang held back. */
  async mend(): Promise<void> {
    const backlog = this.#backlog ?? [];
    this.#backlog = this.#answer = undefined;
    for (const pass of backlog) pass();
    if (!this.#server.listening) await once(this.#server.listen(this.port, HOST), 'listening');
  }

  /** Accepts connections and bytes, and passes nothing on. */
  hang(): void {
    this.#backlog ??= [];
  }

  /** Answers every HTTP request itself, with a page such as a gateway's. */
  failWith(status: string): void {
    this.#answer = `HTTP/1.1 ${status}\r\nconnection: close\r\ncontent-length: ${status.length}\r\n\r\n${status}`;
  }

  /** Drops every connection, and refuses new ones. */
  refuse(): void {
    this.#server.close();
    for (const client of this.#clients) client.destroy();
  }

  /** Drops the first client to send these texts in order, once the server has the last of them. */
  cutAfter(...texts: string[]): Promise<void> {
    return new Promise((sprung) => {
      this.#trap = { texts, sprung };
    });
  }

  #serve(client: Socket): void {
    const upstream = connect({ host: HOST, port: this.#target, noDelay: true });
    const inTurn = (pass: () => void): void => void (this.#backlog?.push(pass) ?? pass());
    let matched = 0;
    this.#clients.add(client.on('close', () => this.#clients.delete(client)));
    client.on('data', (data) => {
      if (this.#answer) return void client.end(this.#answer);
      inTurn(() => upstream.write(data));
      if (!this.#trap || !data.includes(this.#trap.texts[matched])) return;
      if (++matched < this.#trap.texts.length) return;
      this.#trap.sprung();
      this.#trap = undefined;
      client.destroy();
    });
    upstream.on('data', (data) => inTurn(() => client.write(data)));
    client.on('close', () => inTurn(() => upstream.end())).on('error', () => {});
    upstream.on('close', () => inTurn(() => client.end())).on('error', () => {});
  }
}
