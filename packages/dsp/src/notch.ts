import { checkPositive } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { checkFrequency, type IirFilter } from './filter-design.js';

/** Options of `notch`. */
export interface NotchOptions {
  readonly frequencyHz: number;
  readonly rateHz: number;
  /** The frequency over the notch's width at -3 dB. Default 30. */
  readonly quality?: number;
}

/** Designs a filter that removes one frequency, such as mains hum. Matches SciPy's `iirnotch`. */
export function notch(options: NotchOptions): IirFilter {
  warnOfMisspeltOptions('notch', options, ['frequencyHz', 'rateHz', 'quality']);
  const { frequencyHz, rateHz, quality = 30 } = options;
  checkFrequency('notch', 'frequencyHz', frequencyHz, rateHz);
  checkPositive('notch', 'quality', quality);
  checkFrequency('notch', 'frequencyHz / quality', frequencyHz / quality, rateHz);
  const angle = (2 * Math.PI * frequencyHz) / rateHz;
  const gain = 1 / (1 + Math.tan(angle / quality / 2));
  const middle = -2 * gain * Math.cos(angle);
  return { rateHz, sections: [[gain, middle, gain, 1, middle, 2 * gain - 1]] };
}
