import type { Platform } from '../../domain/context.ts';
import type { Api } from '../api.ts';
import { createServer } from '../http/server.ts';
import { healthRoutes } from './routes.ts';

/** The health routes alone, for a process that serves no API. */
export function createHealthApi(platform: Platform, closing: AbortSignal): Api {
  const api = createServer(platform.log, 'A worker has only /health/live and /health/ready.');
  healthRoutes(api, { ...platform, closing });
  return api;
}
