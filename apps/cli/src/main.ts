import { InputError } from '@gait/core';
import { CommanderError } from 'commander';
import { inFlags, setRunningCommand } from './flag-wording.js';
import { createProgram } from './program.js';
import { endProgress } from './terminal.js';

const BAD_INPUT = 2;

// A reader such as `head` that has seen enough is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

let hasSettings = false;
try {
  await createProgram()
    .hook('preAction', (_, command) => {
      setRunningCommand(command);
      hasSettings = command.getOptionValue('set') !== undefined;
    })
    .parseAsync();
} catch (error) {
  endProgress();
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError || error instanceof RangeError) {
    console.error(`gait: ${inFlags(error.message)}`);
    process.exitCode = BAD_INPUT;
  } else if (error instanceof TypeError && hasSettings) {
    // Only --set hands the libraries values of any type. Otherwise a TypeError is a bug.
    console.error(`gait: a value in --set has the wrong type: ${error.message}`);
    process.exitCode = BAD_INPUT;
  } else {
    throw error;
  }
}
