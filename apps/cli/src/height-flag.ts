import { type DatasetEntry, InputError } from '@gait/core';
import { type Command, InvalidArgumentError } from 'commander';

export interface HeightFlag {
  readonly height?: number;
}

const isHeight = (heightM: number) => heightM >= 0.5 && heightM <= 2.5;
const RULE = 'a height in metres, from 0.5 to 2.5, such as 1.75';

function metres(text: string): number {
  if (isHeight(Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give ${RULE}.`);
}

export function addHeightFlag(command: Command): Command {
  return command.option(
    '--height <metres>',
    "the wearer's height, for stride length from a thigh or the lower back; default: height_m in recordings.csv",
    metres,
  );
}

export function heightOf({ attributes }: DatasetEntry, { height }: HeightFlag): number | undefined {
  const text = attributes.height_m?.trim() ?? '';
  if (height !== undefined || /^(na|nan)?$/i.test(text)) return height;
  if (isHeight(Number(text))) return Number(text);
  throw new InputError(`height_m in recordings.csv is "${text}", and must be empty or ${RULE}`);
}
