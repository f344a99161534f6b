import { InputError, openStored } from '@gait/core';
import { decodeFloats, encodeFloats } from '../base64.js';
import type { Plan } from '../engine/plan.js';
import { assembleModel, openModel } from '../model.js';
import type { Checkpoint, EpochRecord, Settings } from './options.js';
import { SLOT_COUNTS } from './trainer.js';

const HEADER = { format: 'gait-nn-checkpoint', version: 1 } as const;

/** All that a run carries from one epoch to the next. */
export interface RunState {
  readonly weights: Float32Array;
  readonly slots?: Float32Array;
  readonly bestWeights?: Float32Array;
  readonly randomState: readonly number[];
  readonly history: readonly EpochRecord[];
}

export function saveCheckpoint(
  plan: Plan,
  settings: Settings,
  state: RunState & { slots: Float32Array },
): Checkpoint {
  return {
    ...HEADER,
    model: assembleModel({ plan, weights: state.weights }).toJSON(),
    history: [...state.history],
    settings: { ...settings },
    optimiserState: encodeFloats(state.slots),
    randomState: state.randomState,
    bestWeights: state.bestWeights && encodeFloats(state.bestWeights),
  };
}

export function openCheckpoint(saved: unknown, plan: Plan, settings: Settings): RunState {
  const caller = 'train: resumeFrom';
  const stored = openStored(caller, saved, HEADER) as Partial<Checkpoint>;
  const { history, randomState } = stored;
  const refuse = (fault: string) =>
    new InputError(`${caller}: ${fault}; resume the same run, or start without the checkpoint`);

  const model = openModel(caller, stored.model);
  if (canonical(model.plan.network) !== canonical(plan.network)) {
    throw refuse('the checkpoint is of another network');
  }
  for (const [name, value] of Object.entries(settings)) {
    // A run may be lengthened, unless its rates so far depended on its length.
    if (name === 'epochs' && settings.schedule !== 'cosine') continue;
    const [before, now] = [stored.settings?.[name], value].map(canonical);
    if (before !== now) throw refuse(`${name} was ${before} and is now ${now}`);
  }
  const isRecord = (record: EpochRecord, index: number) =>
    record?.epoch === index + 1 &&
    Number.isFinite(record.loss) &&
    (settings.validationCount === undefined || Number.isFinite(record.validationLoss));
  if (!(Array.isArray(history) && history.length > 0 && history.every(isRecord))) {
    throw refuse('its history is damaged');
  }
  if (history.length > settings.epochs) {
    throw refuse(`it has run ${history.length} epochs, more than the ${settings.epochs} asked for`);
  }
  if (
    !(Array.isArray(randomState) && randomState.length === 4 && randomState.every(Number.isInteger))
  ) {
    throw refuse('its randomState is damaged');
  }

  const slotCount = SLOT_COUNTS[settings.optimiser] * plan.weightCount;
  return {
    weights: model.weights,
    slots: decodeFloats(caller, 'optimiserState', stored.optimiserState, slotCount),
    bestWeights: settings.patience
      ? decodeFloats(caller, 'bestWeights', stored.bestWeights, plan.weightCount)
      : undefined,
    randomState,
    history,
  };
}

/** JSON with sorted keys. */
function canonical(value: unknown): string | undefined {
  return JSON.stringify(value, (_, part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part,
  );
}
