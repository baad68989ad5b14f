export {
  Client,
  type ClientOptions,
  type FilePrediction,
  type ModelImport,
  type Upload,
  type WaitOptions,
} from './client.ts';
export { PipefitError } from './error.ts';
export type {
  Job,
  JobRoute,
  ReadOptions,
  ReplyOf,
  RequestOf,
  ResultOf,
  Route,
  Schema,
} from './types.ts';
