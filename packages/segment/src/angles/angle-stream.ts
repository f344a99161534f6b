import {
  type ChannelInfo,
  checkPositive,
  type SampleChunk,
  type Stream,
  type StreamLayout,
} from '@gait/core';
import { checkOptionNames } from '@gait/core/internal';
import { CorruptionGuard } from '../damage/corrupt.js';
import { checkChunk, EvenFeed } from '../even-feed.js';
import { checkEventRate } from '../event-detector.js';
import { maxGapOf, type SensorOptions } from '../sensors.js';
import { findJoints, type Joint } from './joints.js';
import { LiveJoint } from './live-joint.js';

/** Joint angles of a stream. `push` gives one sample of each of `channels` for each sample in. */
export interface JointAngleStream extends Stream<SampleChunk, SampleChunk> {
  /** Such as `right_knee_angle`, in `deg`. */
  readonly channels: readonly ChannelInfo[];
}

/** Follows one joint through chunks. A lost or corrupt sample gives NaN. */
export function followJoint(joint: Joint, { channels, rateHz }: StreamLayout, maxGapS: number) {
  const live = new LiveJoint(joint, channels, rateHz);
  const values = new Float64Array(live.indices.length);
  const guards = live.indices.map(
    (index, c) => new CorruptionGuard(c % 6 < 3 ? 'gyro' : 'acc', channels[index].unit),
  );
  let angle = NaN;
  const feed = new EvenFeed(values.length, rateHz, maxGapS, {
    restart: () => live.restart(),
    step(even) {
      angle = live.step(even);
    },
  });
  const push = ({ timesS, signals }: SampleChunk) =>
    Float64Array.from(timesS, (timeS, i) => {
      for (let c = 0; c < values.length; c++) {
        values[c] = signals[live.indices[c]][i];
        if (!Number.isFinite(values[c])) continue;
        guards[c].step(values[c]);
        if (guards[c].refused > 0) values[c] = NaN;
      }
      return feed.take(values, timeS) ? angle : NaN;
    });
  return { live, push };
}

/**
 * The causal form of `jointAngles`, with bounded memory. An angle is NaN until its sensors have
 * calibrated themselves, on the first three seconds of walking.
 *
 * @example
 * ```ts
 * import { replayChannels } from '@gait/core';
 *
 * const device = replayChannels(recording.channels);
 * const angles = createJointAngleStream(device);
 * angles.channels[1].name; // => 'right_knee_angle'
 * for (const chunk of device.chunks) console.log(angles.push(chunk).signals[1][0]);
 * ```
 */
export function createJointAngleStream(
  layout: StreamLayout,
  options: Pick<SensorOptions, 'maxGapS'> = {},
): JointAngleStream {
  const caller = 'createJointAngleStream';
  checkOptionNames(caller, options, ['maxGapS']);
  checkPositive(caller, 'rateHz', layout.rateHz);
  checkEventRate(caller, 'the stream', layout.rateHz);
  const maxGapS = maxGapOf(caller, options);
  const joints = findJoints(caller, layout.channels);
  const follow = () => joints.map((joint) => followJoint(joint, layout, maxGapS));
  let followers = follow();
  return {
    channels: joints.map(({ name }) => ({ name, unit: 'deg' })),
    push(chunk) {
      checkChunk(caller, chunk, layout.channels.length);
      return { timesS: chunk.timesS, signals: followers.map(({ push }) => push(chunk)) };
    },
    reset() {
      followers = follow();
    },
  };
}
