import { warnOfMisspeltOptions } from '@gait/core/internal';
import type { Network } from '../network.js';
import { classifier, hiddenLayer, type WindowOptions } from './parts.js';

/** Options of `rnn` and `gru`. */
export interface RecurrentOptions extends WindowOptions {
  /** The size of the state. Default 64. */
  readonly units?: number;
  /** Default 32. */
  readonly hiddenUnits?: number;
  /** Default 0. */
  readonly dropout?: number;
}

const OPTIONS = ['units', 'hiddenUnits', 'dropout', 'channels', 'samples', 'classes'] as const;

/** One tanh recurrent layer, then two dense layers on its last state. */
export function rnn(options: RecurrentOptions): Network {
  warnOfMisspeltOptions('rnn', options, OPTIONS);
  return recurrentClassifier('rnn', options);
}

/** One GRU layer, then two dense layers on its last state. */
export function gru(options: RecurrentOptions): Network {
  warnOfMisspeltOptions('gru', options, OPTIONS);
  return recurrentClassifier('gru', options);
}

function recurrentClassifier(type: 'rnn' | 'gru', options: RecurrentOptions): Network {
  const { units = 64, hiddenUnits = 32, dropout = 0 } = options;
  return classifier(type, options, 'signal', [
    { type, units },
    ...hiddenLayer(hiddenUnits),
    { type: 'dropout', rate: dropout },
  ]);
}
