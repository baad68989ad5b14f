import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { FastifyBaseLogger, FastifyInstance } from 'fastify';
import type { ZodTypeProvider } from 'fastify-type-provider-zod';
import type { Platform } from '../domain/context.ts';
import type { DriftRecorder } from '../domain/drift/recorder.ts';
import type { Keyring } from '../domain/keys/keyring.ts';
import type { Scope } from '../domain/keys/scopes.ts';
import type { TableProcesses } from '../domain/processes/table-processes.ts';
import type { ServedModels } from '../domain/serving/served-models.ts';
import type { Metrics } from './metrics/metrics.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** What a key must allow. Every route states it. */
    scope?: Scope | 'public';
    /** Keeps the route's requests out of the log. */
    quiet?: boolean;
    /** Logs the route's pattern in place of a request's path. */
    secretParams?: boolean;
  }
}

export type Api = FastifyInstance<
  Server,
  IncomingMessage,
  ServerResponse,
  FastifyBaseLogger,
  ZodTypeProvider
>;

export interface ApiContext extends Platform {
  readonly keyring: Keyring;
  readonly served: ServedModels;
  readonly drift: DriftRecorder;
  readonly metrics: Metrics;
  readonly tables: TableProcesses;
  /** Aborts when the server starts to shut down, so that held replies are let go. */
  readonly closing: AbortSignal;
}

/** Adds a resource's routes. Each runs in a scope of its own, so it may set its own body parsers. */
export type Routes = (api: Api, context: ApiContext) => void | Promise<void>;
