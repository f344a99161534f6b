import { createBlockFft, createTurner, fftSize, multiplyBins } from './block-fft.js';

/** Bins 0 to half the length, as real and imaginary parts. The next call overwrites them. */
export type RealFft = (samples: Float64Array) => Float64Array;

/** Windowed analyses ask for one short length again and again; a long plan would only hold memory. */
const MAX_KEPT_LENGTH = 8192;
const MAX_KEPT = 8;
const kept = new Map<number, RealFft>();

/** The transform of `length` real samples, for any length. */
export function realFft(length: number): RealFft {
  let plan = kept.get(length);
  if (!plan) {
    plan = length % 2 === 0 ? evenPlan(length) : oddPlan(length);
    if (length <= MAX_KEPT_LENGTH) kept.set(length, plan);
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value as number);
  }
  return plan;
}

function oddPlan(length: number): RealFft {
  const binCount = (length + 1) / 2;
  const { data, run } = chirpTransform(length, binCount);
  const bins = data.subarray(0, 2 * binCount);
  return (samples) => {
    for (let i = 0; i < length; i++) {
      data[2 * i] = samples[i];
      data[2 * i + 1] = 0;
    }
    run();
    return bins;
  };
}

/** Reads the samples as half as many complex values, and untangles the result. */
function evenPlan(length: number): RealFft {
  const half = length / 2;
  const { data, run, indexOf } =
    fftSize(half) === half ? plainTransform(half) : chirpTransform(half, half);
  const turn = createTurner(length);
  const bins = new Float64Array(length + 2);
  return (samples) => {
    data.set(samples);
    run();
    for (let k = 0; 2 * k <= half; k++) {
      const up = indexOf(k);
      const down = indexOf(k === 0 ? 0 : half - k);
      const evenRe = (data[up] + data[down]) / 2;
      const evenIm = (data[up + 1] - data[down + 1]) / 2;
      bins[2 * k] = (data[up + 1] + data[down + 1]) / 2;
      bins[2 * k + 1] = (data[down] - data[up]) / 2;
      turn(bins, 2 * k, k, 1);
      const oddRe = bins[2 * k];
      const oddIm = bins[2 * k + 1];
      bins[2 * k] = evenRe + oddRe;
      bins[2 * k + 1] = evenIm + oddIm;
      bins[2 * (half - k)] = evenRe - oddRe;
      bins[2 * (half - k) + 1] = oddIm - evenIm;
    }
    return bins;
  };
}

function plainTransform(size: number) {
  const { forward, indexOf } = createBlockFft(size);
  const data = new Float64Array(2 * size);
  return { data, indexOf, run: () => forward(data) };
}

/** Bluestein's method: the first bins of any length, as a convolution with a chirp. */
function chirpTransform(length: number, binCount: number) {
  const size = fftSize(length + binCount - 1);
  const fft = createBlockFft(size);
  const turn = createTurner(2 * length);
  const data = new Float64Array(2 * size);
  const applyChirp = (count: number, sign: number) => {
    // k² is kept modulo the chirp's period, so the angle loses no precision.
    for (let k = 0, square = 0; k < count; k++) {
      turn(data, 2 * k, square, sign);
      square += 2 * k + 1;
      if (square >= 2 * length) square -= 2 * length;
    }
  };
  const chirp = new Float64Array(2 * size);
  for (let k = 0; k < length; k++) data[2 * k] = 1;
  applyChirp(length, -1);
  chirp.set(data.subarray(0, 2 * binCount));
  for (let k = 1; k < length; k++) {
    chirp[2 * (size - k)] = data[2 * k];
    chirp[2 * (size - k) + 1] = data[2 * k + 1];
  }
  fft.forward(chirp);
  const run = () => {
    data.fill(0, 2 * length);
    applyChirp(length, 1);
    fft.forward(data);
    multiplyBins(data, chirp);
    fft.inverse(data);
    applyChirp(binCount, 1);
  };
  return { data, run, indexOf: (bin: number) => 2 * bin };
}

/**
 * The circular convolution of two real signals of one power-of-two length, at least 4. It replaces
 * `a`, and spoils `b`. Each is read as half as many complex values, which halves time and memory.
 */
export function convolveReal(a: Float64Array, b: Float64Array): Float64Array {
  const half = a.length / 2;
  const { forward, inverse, indexOf, binStride } = createBlockFft(half);
  const turn = createTurner(half);
  const odd = new Float64Array(2);
  forward(a);
  forward(b);
  for (let first = 0; first < binStride; first++) {
    for (let k = first; 2 * k <= half; k += binStride) {
      const up = indexOf(k);
      const down = indexOf(k === 0 ? 0 : half - k);
      // The plain product negates the odd samples' product, which should be delayed by one instead.
      const aRe = (a[up + 1] + a[down + 1]) / 2;
      const aIm = (a[down] - a[up]) / 2;
      const bRe = (b[up + 1] + b[down + 1]) / 2;
      const bIm = (b[down] - b[up]) / 2;
      const re = aRe * bRe - aIm * bIm;
      const im = aRe * bIm + aIm * bRe;
      odd[0] = re;
      odd[1] = im;
      turn(odd, 0, k, 1);
      multiplyAdd(a, b, up, re + odd[0], im + odd[1]);
      if (down !== up) multiplyAdd(a, b, down, re + odd[0], -im - odd[1]);
    }
  }
  inverse(a);
  return a;
}

function multiplyAdd(a: Float64Array, b: Float64Array, at: number, re: number, im: number): void {
  const before = a[at];
  a[at] = before * b[at] - a[at + 1] * b[at + 1] + re;
  a[at + 1] = before * b[at + 1] + a[at + 1] * b[at] + im;
}
