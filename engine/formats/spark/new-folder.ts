import { type Shape, structOf } from './cells.ts';
import { jsonText } from './json.ts';
import { parquetFile } from './parquet/write.ts';

/** Spark picks its reader by this, and 4 reads all that 3.5 writes. */
const SPARK_VERSION = '3.5.0';

export interface ParamMaps {
  readonly paramMap: object;
  readonly defaultParamMap: object;
}

/** What each stage's metadata begins with. `className` is within Spark's ML package. */
export function headerOf(className: string, uid: string, params?: Partial<ParamMaps>): object {
  const saver = { timestamp: 0, sparkVersion: SPARK_VERSION };
  const maps = { paramMap: {}, defaultParamMap: {}, ...params };
  return { class: `org.apache.spark.ml.${className}`, ...saver, uid, ...maps };
}

/** One folder of a model that is being written, in memory. */
export class NewFolder {
  readonly uid: string;
  readonly files: Map<string, Uint8Array>;
  readonly #path: string;
  readonly #metadata = {};

  constructor(uid: string, files = new Map<string, Uint8Array>(), path = '') {
    this.uid = uid;
    this.files = files;
    this.#path = path;
  }

  child(name: string, uid = `${this.uid}_${name}`): NewFolder {
    return new NewFolder(uid, this.files, `${this.#path}${name}/`);
  }

  /** Adds to what the metadata already has. */
  metadata(more: object): void {
    const json = Object.assign(this.#metadata, more);
    this.files.set(`${this.#path}metadata/part-00000`, Buffer.from(`${jsonText(json)}\n`));
  }

  rows<T>(shape: Shape<T>, rows: readonly NoInfer<T>[], table = 'data'): void {
    const { type, write } = structOf(shape);
    this.files.set(`${this.#path}${table}/part-00000.parquet`, parquetFile(type, rows.map(write)));
  }
}
