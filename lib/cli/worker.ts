// Runs one command.
import * as np from '../index';
import { finish, note, request } from './channel';
import { outputFormat, prepareConversion } from './convert';
import { withFlagNames } from './csv-flags';
import { about, isBrokenPipe, reasonOf, UsageError } from './failure';
import { info } from './info';
import { inputLabel, openInput } from './input';
import { show } from './show';
import { stats } from './stats';

const printed: (readonly string[])[] = [];

function print(lines: readonly string[]): void {
  printed.push(lines);
}

function run(): void {
  const { command } = request;
  if (command !== 'convert')
    return about(inputLabel, () => ({ info, show, stats })[command](openInput(), print));
  const format = outputFormat();
  const write = about(inputLabel, () => prepareConversion(openInput(), format));
  print(write());
}

process.removeAllListeners('warning');
process.on('warning', (warning) => note(withFlagNames(reasonOf(warning))));

try {
  // An infinite mean is a result to show, not a reason to warn.
  np.errstate({ all: 'ignore' }, run);
  // Warnings arrive on the next tick.
  setImmediate(() => finish(printed.flat()));
} catch (error) {
  const status = error instanceof UsageError ? 2 : 1;
  if (isBrokenPipe(error)) finish([]);
  else finish(printed.flat(), { message: reasonOf(error), status });
}
