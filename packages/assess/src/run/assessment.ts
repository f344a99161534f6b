import { createRandom, errorMessage } from '@gait/core';
import { warnOfMisspeltOptions } from '@gait/core/internal';
import { roundTime, toMicroseconds } from '../clock.js';
import type { Host, HostListener } from '../protocol/host.js';
import type { DeviceInfo } from '../protocol/messages.js';
import { scoreTrial, type TrialScore } from '../scores/trial.js';
import { resolveSettings, type Settings } from '../settings.js';
import {
  type AssessmentLog,
  type EndCause,
  LOG_HEADER,
  type LogHeader,
  type LogRecord,
} from './log.js';

/** Where a run stands. */
export interface AssessmentState {
  /** In `cueing` the cue is due on the screen; in `trial` it has been shown. */
  readonly phase: 'rest' | 'cueing' | 'trial' | 'paused' | 'ended';
  /** Counts the cues, repeated ones too. */
  readonly cue: number;
  /** Present in `cueing` and `trial`. */
  readonly movement?: string;
  readonly totalTrials: number;
  /** The finished trials. */
  readonly results: readonly TrialScore[];
}

/** Options of `startAssessment`. */
export interface AssessmentOptions {
  /** From the link test. */
  readonly device: DeviceInfo;
  readonly settings?: Partial<Settings>;
  readonly name?: string;
  /** If true, each trial waits for `cueShown`. Otherwise a cue counts as shown at once. */
  readonly waitForScreen?: boolean;
  /** Gets each line of the log as it happens. If it throws, the run ends. */
  onLog?(line: LogHeader | LogRecord): void;
  onChange?(state: AssessmentState): void;
}

/** A run in progress. */
export interface Assessment {
  state(): AssessmentState;
  /** Cue number `cue` reached the screen at `atS` on the host's clock. A stale one is ignored. */
  cueShown(cue: number, atS?: number): void;
  /** A trial in progress is marked as interrupted, and its movement is cued again later. */
  pause(): void;
  resume(): void;
  stop(): void;
  /** Resolves however the run ends; the log says how. */
  readonly done: Promise<AssessmentLog>;
}

/** Starts cueing, and logs what the device decides. */
export function startAssessment(host: Host, options: AssessmentOptions): Assessment {
  warnOfMisspeltOptions('startAssessment', options, [
    'device',
    'settings',
    'name',
    'waitForScreen',
    'onLog',
    'onChange',
  ]);
  const { clock } = host;
  const { device, name = '' } = options;
  const settings = resolveSettings(options.settings);
  const random = createRandom(settings.seed);
  const queue = random.shuffled(
    settings.movements.flatMap((movement) =>
      new Array<string>(settings.repetitions).fill(movement),
    ),
  );
  const startedAt = new Date().toISOString();
  const header: LogHeader = { ...LOG_HEADER, name, startedAt, device, settings };
  options.onLog?.(header);

  const originS = clock.nowS();
  const records: LogRecord[] = [];
  let state: AssessmentState = { phase: 'rest', cue: 0, totalTrials: queue.length, results: [] };
  const trial = { askedS: 0, shownS: 0, firstRecord: 0 };
  let logFailure: string | undefined;
  let cancelRest = () => {};
  let resolveDone: (log: AssessmentLog) => void;
  const done = new Promise<AssessmentLog>((resolve) => {
    resolveDone = resolve;
  });
  const runTime = (timeS = clock.nowS()) => roundTime(timeS - originS);

  function log(record: LogRecord) {
    records.push(record);
    try {
      // After a failed write the file may end in half a line, which nothing must follow.
      if (!logFailure) options.onLog?.(record);
    } catch (error) {
      logFailure = `The log could not be written: ${errorMessage(error)}.`;
      clock.after(0, () => end('log-failed', logFailure ?? ''));
    }
  }

  function enter(phase: AssessmentState['phase'], changes: Partial<AssessmentState> = {}) {
    cancelRest();
    if (state.phase === 'trial' && device.standIn) host.cue(undefined, 0);
    const movement = phase === 'cueing' || phase === 'trial' ? queue[0] : undefined;
    state = { ...state, ...changes, phase, movement };
    if (phase === 'rest') {
      trial.firstRecord = records.length;
      cancelRest = clock.after(settings.restS, askForCue);
    }
    options.onChange?.(state);
  }

  function askForCue() {
    trial.askedS = clock.nowS();
    enter('cueing', { cue: state.cue + 1 });
    if (!options.waitForScreen) cueShown(state.cue);
  }

  function cueShown(cue: number, atS = clock.nowS()) {
    if (!Number.isFinite(atS)) throw new RangeError(`cueShown: atS ${atS} must be a finite number`);
    if (state.phase !== 'cueing' || cue !== state.cue) return;
    // A screen's estimate of this clock can be a little out, past what is possible.
    const shownS = Math.min(Math.max(atS, trial.askedS), clock.nowS());
    trial.shownS = runTime(shownS);
    if (device.standIn) host.cue(queue[0], shownS + settings.reactionS - clock.nowS());
    log({ type: 'cue', timeS: trial.shownS, movement: queue[0] });
    enter('trial');
  }

  /** Only a packet ends a trial: it proves that the line outlasted the limit. */
  function endTrialIfOver(timeS: number) {
    const limitUs = toMicroseconds(trial.shownS + settings.reactionS + settings.limitS);
    if (state.phase !== 'trial' || toMicroseconds(timeS) <= limitUs) return;
    const [movement] = queue.splice(0, 1);
    const own = records.slice(trial.firstRecord);
    const results = [...state.results, scoreTrial(own, { movement, cueS: trial.shownS, settings })];
    log({ type: 'trial-end', timeS });
    if (queue.length > 0) enter('rest', { results });
    else end('finished', 'Every trial was run.', { results });
  }

  function end(cause: EndCause, message: string, changes?: Partial<AssessmentState>) {
    if (state.phase === 'ended') return;
    const ending = logFailure ? { cause: 'log-failed' as const, message: logFailure } : {};
    log({ type: 'end', timeS: runTime(), cause, message, ...ending });
    enter('ended', changes);
    host.stop().then(() => resolveDone({ header, records }));
  }

  const listener: HostListener = {
    onDecision(timeS, movements) {
      log({ type: 'decision', timeS: runTime(timeS), movements });
      endTrialIfOver(runTime(timeS));
    },
    onAlive: (timeS) => endTrialIfOver(runTime(timeS)),
    onNoise: (timeS, noise) => log({ type: 'noise', timeS: runTime(timeS), ...noise }),
    onFault: ({ cause, message }) => end(cause, message),
  };

  function begin() {
    enter('rest');
    host.start(listener, settings);
  }
  begin();

  return {
    done,
    cueShown,
    state: () => state,
    stop: () => end('stopped', 'The run was stopped by the user.'),
    pause() {
      if (state.phase === 'paused' || state.phase === 'ended') return;
      // The person has seen this cue, so it must not be sure to come next.
      if (state.movement) queue.splice(random.integer(queue.length), 0, ...queue.splice(0, 1));
      log({ type: 'pause', timeS: runTime() });
      enter('paused');
      host.stop();
    },
    resume() {
      if (state.phase !== 'paused') return;
      log({ type: 'resume', timeS: runTime() });
      begin();
    },
  };
}
