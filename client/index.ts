export {
  Client,
  type ClientOptions,
  type ModelImport,
  type Upload,
  type WaitOptions,
} from './client.ts';
export { PipefitError } from './error.ts';
export type { ReplyOf, RequestOf, Route, Schema } from './types.ts';
