import { warnOfMisspeltOptions } from '@gait/core/internal';
import type Pbf from 'pbf';
import { partsOf, type TrainedNetwork } from '../model.js';
import { OnnxGraph, type OnnxNode, type OnnxTensor } from './graph.js';

// Opset 13 has every operator needed, and is old enough for embedded toolchains.
const OPSET = 13;
const IR_VERSION = 7;
const TENSOR_TYPE = { float: 1, int64: 7 };
const ATTRIBUTE_TYPE = { int: 2, ints: 7 };

/** A protocol buffer as field numbers, from onnx.proto, with their values. A list repeats a field. */
interface Message {
  readonly [field: number]: Value | readonly Value[];
}
type Value = number | string | Uint8Array | Message;

/**
 * The model as an ONNX file. Its `input` is [batch, ...network.input] for any batch size, and its
 * `output` holds what `predict` gives. `metadata` becomes the file's `metadata_props`.
 *
 * @example
 * ```ts
 * const bytes = await exportOnnx(createModel(gru({ channels: 6, samples: 20, classes: 3 })));
 * ```
 */
export async function exportOnnx(
  model: TrainedNetwork,
  options: { metadata?: Readonly<Record<string, string>> } = {},
): Promise<Uint8Array> {
  warnOfMisspeltOptions('exportOnnx', options, ['metadata']);
  const { metadata = {} } = options;
  const { plan, weights } = partsOf('exportOnnx', model);
  const properties = Object.entries(metadata).map(([key, value]) => {
    if (typeof value !== 'string') {
      throw new TypeError(`exportOnnx: metadata "${key}" is ${value}, and must be text`);
    }
    return { 1: key, 2: value };
  });
  const graph = new OnnxGraph(weights);
  const scores = plan.whole.toOnnx('input', graph);
  graph.node(
    plan.network.task === 'classification' ? 'Softmax' : 'Identity',
    [scores],
    {},
    'output',
  );

  const graphProto = {
    1: graph.nodes.map(nodeProto),
    2: 'network',
    5: graph.constants.map(tensorProto),
    11: valueInfoProto('input', plan.network.input),
    12: valueInfoProto('output', [plan.outputCount]),
  };
  const modelProto = {
    1: IR_VERSION,
    2: '@gait/nn',
    7: graphProto,
    8: { 1: '', 2: OPSET },
    14: properties,
  };
  const { default: Writer } = await import('pbf');
  const writer = new Writer();
  writeFields(modelProto, writer);
  return writer.finish().slice();
}

function nodeProto({ operator, inputs, output, attributes }: OnnxNode): Message {
  const attributeProtos = Object.entries(attributes).map(
    ([name, value]): Message =>
      typeof value === 'number'
        ? { 1: name, 3: value, 20: ATTRIBUTE_TYPE.int }
        : { 1: name, 8: value, 20: ATTRIBUTE_TYPE.ints },
  );
  return { 1: inputs, 2: output, 3: output, 4: operator, 5: attributeProtos };
}

function tensorProto({ name, dimensions, values }: OnnxTensor): Message {
  return {
    1: dimensions,
    2: values instanceof Float32Array ? TENSOR_TYPE.float : TENSOR_TYPE.int64,
    8: name,
    9: new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
  };
}

function valueInfoProto(name: string, dimensions: readonly number[]): Message {
  const axes: Message[] = [{ 2: 'batch' }, ...dimensions.map((length) => ({ 1: length }))];
  const tensorType = { 1: TENSOR_TYPE.float, 2: { 1: axes } };
  return { 1: name, 2: { 1: tensorType } };
}

function writeFields(message: Message, writer: Pbf): void {
  for (const [key, values] of Object.entries(message)) {
    const field = Number(key);
    for (const value of [values].flat() as Value[]) {
      if (typeof value === 'number') writer.writeVarintField(field, value);
      else if (typeof value === 'string') writer.writeStringField(field, value);
      else if (value instanceof Uint8Array) writer.writeBytesField(field, value);
      else writer.writeMessage(field, writeFields, value);
    }
  }
}
