import type { Recording } from '@gait/core';
import { missingChannelsMessage as messageFor } from '@gait/core/internal';

/**
 * The message for a recording that lacks channels: what is wanted, what there is, and how to map
 * one to the other. `wanted` holds channel names, with or without a unit in brackets.
 */
export function missingChannelsMessage(recording: Recording, wanted: readonly string[]): string {
  return messageFor(recording.channels, wanted);
}
