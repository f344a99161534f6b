import { checkChoice } from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import type { Layer } from '../network.js';

const FIELDS: Record<Layer['type'], readonly string[]> = {
  conv: ['filters', 'kernel', 'stride', 'dilation', 'padding', 'bias'],
  dense: ['units', 'bias', 'shared'],
  batchNorm: [],
  dropout: ['rate'],
  relu: [],
  softsign: [],
  sigmoid: [],
  tanh: [],
  maxPool: ['size'],
  averagePool: ['size'],
  globalMaxPool: [],
  globalAveragePool: [],
  channelMaxPool: [],
  channelAveragePool: [],
  rnn: ['units', 'sequence'],
  gru: ['units', 'sequence'],
  concat: ['branches'],
  add: ['branches'],
  multiply: ['branches'],
};

/** Refuses an unknown type, and a misspelt field that would otherwise be passed over. */
export function checkLayer(where: string, layer: Layer): void {
  checkChoice(where, 'type', layer?.type, Object.keys(FIELDS));
  checkOptionNames(where, layer, ['type', ...FIELDS[layer.type]], layer.type);
}
