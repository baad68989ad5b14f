import { inRow, type Predictor } from '../../../../engine/serving/predictor.ts';
import { quote } from '../../../../engine/validation/errors.ts';
import { parse } from '../../../../engine/validation/parse.ts';
import { Problem } from '../../problems.ts';
import { JsonReader } from '../bodies/json-reader.ts';
import { toUtf8 } from '../bodies/utf8.ts';
import type { Scored } from '../predict.ts';
import { byteLength, ReplyBuffer } from '../reply-buffer.ts';
import type { ServedModel } from '../served-model.ts';
import type { Steps } from '../turns.ts';
import { tensorRows } from './inputs.ts';
import { tensorWriter } from './outputs.ts';
import {
  type InferenceRequest,
  inferenceRequestSchema,
  type TensorMetadata,
  tensorOf,
} from './protocol.ts';

export interface Inference extends Scored {
  /** How much of the content is JSON, where binary tensors follow it. */
  readonly jsonBytes?: number;
}

interface OutputTensor {
  readonly metadata: TensorMetadata;
  readonly isBinary: boolean;
  readonly data: ReplyBuffer;
  readonly addRow: () => void;
}

/** Answers an inference request, whose first `jsonBytes` are JSON and whose rest is binary tensors. */
export function* infer(served: ServedModel, body: Buffer, jsonBytes: number): Steps<Inference> {
  const json = yield* new JsonReader(yield* toUtf8(body.subarray(0, jsonBytes))).whole();
  const request = parse(inferenceRequestSchema, json);
  const wanted = request.outputs?.map(({ name }) => name);
  const predictor = served.predictorFor(wanted?.length ? wanted : undefined);
  const rows = tensorRows(
    predictor.inputs.map(({ field }) => field),
    request.inputs,
    body.subarray(jsonBytes),
    request.parameters?.absent ?? 'error',
  );
  const outputs = outputTensors(predictor, request, rows.rowCount);
  for (let row = 0; row < rows.rowCount; row++) {
    yield;
    try {
      // A tensor has no way to leave a row out.
      const skippedBy = predictor.score(rows.next());
      if (skippedBy !== null) throw predictor.skipError(skippedBy);
      for (const { addRow } of outputs) addRow();
    } catch (error) {
      throw inRow(row, error);
    }
  }
  const id = request.id ?? undefined;
  const head = { model_name: served.name, model_version: `${served.version}`, id };
  return { ...assemble(head, outputs), rowCount: rows.rowCount };
}

function outputTensors(
  predictor: Predictor,
  request: InferenceRequest,
  rowCount: number,
): OutputTensor[] {
  const asked = new Map(request.outputs?.map(({ name, parameters }) => [name, parameters]));
  const whole = new ReplyBuffer();
  return predictor.outputs.map((output) => {
    const { name } = output.field;
    if (asked.size > 0 && !asked.has(name)) {
      const detail = `A tensor cannot hold "probabilities". Ask for each label's, such as ${quote(name)}.`;
      throw new Problem('invalid-request', detail);
    }
    const isBinary =
      asked.get(name)?.binary_data ?? request.parameters?.binary_data_output ?? false;
    const data = new ReplyBuffer(whole);
    const addRow = tensorWriter(output, isBinary, data);
    return { metadata: tensorOf(output.field, rowCount), isBinary, data, addRow };
  });
}

function assemble(head: object, outputs: readonly OutputTensor[]): Omit<Inference, 'rowCount'> {
  const unclosed = (object: object): string => JSON.stringify(object).slice(0, -1);
  const parts = outputs.flatMap(({ metadata, isBinary, data }, i): (string | Buffer)[] => {
    const opening = (i === 0 ? '' : ',') + unclosed(metadata);
    return isBinary
      ? [`${opening},"parameters":{"binary_data_size":${byteLength(data.chunks)}}}`]
      : [`${opening},"data":[`, ...data.chunks, ']}'];
  });
  const json = [`${unclosed(head)},"outputs":[`, ...parts, ']}'].map((part) =>
    typeof part === 'string' ? Buffer.from(part) : part,
  );
  const binary = outputs.flatMap(({ isBinary, data }) => (isBinary ? data.chunks : []));
  if (binary.length === 0) return { content: json };
  return { content: [...json, ...binary], jsonBytes: byteLength(json) };
}
