import { checkPositive } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { type Kernel, runKernel, type SampleStream, streamKernel } from './sample-stream.js';
import { finiteSamples } from './samples.js';

/** The rate of an evenly sampled signal. */
export interface RateOptions {
  readonly rateHz: number;
}

/** Change per second by central differences. Offline: looks one sample ahead. Matches NumPy's `gradient`. */
export function derivative(signal: ArrayLike<number>, options: RateOptions): Float64Array {
  warnOfMisspeltOptions('derivative', options, ['rateHz']);
  const { rateHz } = options;
  checkPositive('derivative', 'rateHz', rateHz);
  const samples = finiteSamples('derivative', 'signal', signal, 2);
  const last = samples.length - 1;
  const result = new Float64Array(samples.length);
  result[0] = (samples[1] - samples[0]) * rateHz;
  result[last] = (samples[last] - samples[last - 1]) * rateHz;
  for (let i = 1; i < last; i++) result[i] = (samples[i + 1] - samples[i - 1]) * (rateHz / 2);
  return result;
}

/** The running integral over seconds by trapezoids, 0 at the first sample. Causal. */
export function integral(signal: ArrayLike<number>, options: RateOptions): Float64Array {
  warnOfMisspeltOptions('integral', options, ['rateHz']);
  return runKernel('integral', signal, integralKernel('integral', options));
}

/** The streaming form of `integral`. */
export function createIntegral(options: RateOptions): SampleStream {
  warnOfMisspeltOptions('createIntegral', options, ['rateHz']);
  return streamKernel('createIntegral', integralKernel('createIntegral', options));
}

function integralKernel(caller: string, { rateHz }: RateOptions): Kernel {
  checkPositive(caller, 'rateHz', rateHz);
  const state = new Float64Array(2);
  return {
    start(first) {
      state[0] = 0;
      // The first trapezoid then has no area.
      state[1] = -first[0];
    },
    run(input, output) {
      const halfStepS = 0.5 / rateHz;
      let area = state[0];
      let previous = state[1];
      for (let i = 0; i < input.length; i++) {
        area += (previous + input[i]) * halfStepS;
        previous = input[i];
        output[i] = area;
      }
      state[0] = area;
      state[1] = previous;
    },
  };
}
