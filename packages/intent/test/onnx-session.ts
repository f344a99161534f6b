import * as ort from 'onnxruntime-web';

ort.env.wasm.numThreads = 1;

/** A model's ONNX file as another runtime sees it: its preprocessing, and a way to run it. */
export async function openOnnx(model) {
  const bytes = await model.toOnnx();
  const text = Buffer.from(bytes).toString('latin1');
  const start = text.indexOf('{"input":');
  const end = text.indexOf('."}', start) + '."}'.length;
  const session = await ort.InferenceSession.create(bytes);
  return {
    preprocessing: JSON.parse(text.slice(start, end)),
    async run(rows, shape = [1, 1, rows.length, rows[0].length]) {
      const input = new ort.Tensor(Float32Array.from(rows.flat()), shape);
      const probabilities = [...(await session.run({ input })).output.data];
      const confidence = Math.max(...probabilities);
      return { label: model.classes[probabilities.indexOf(confidence)], confidence };
    },
  };
}
