// The commands and their flags: one table for the parser, the help and the error messages.

export const COMMANDS = {
  info: { operands: 'FILE', purpose: 'Describe a file: its dtype, shape, columns and members' },
  show: { operands: 'FILE [INDEX]', purpose: 'Print the values, or a part of them' },
  stats: { operands: 'FILE', purpose: 'Summarise each column' },
  convert: { operands: 'IN OUT', purpose: 'Convert among .npy, .npz, .csv, .tsv and .json' },
} as const;

export type Command = keyof typeof COMMANDS;

export const FORMATS = ['npy', 'npz', 'csv', 'tsv', 'json'] as const;

export type Format = (typeof FORMATS)[number];

export interface Flag {
  readonly name: string;
  readonly short?: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  readonly help: string;
  /** By default, all of them. */
  readonly commands?: readonly Command[];
}

export interface CsvFlag extends Flag {
  /** The option of `readCsv` that it sets. */
  readonly option: string;
  /** The option's value, for a flag that takes none. */
  readonly sets?: boolean;
  readonly read?: (text: string, flag: string) => unknown;
}

const REPORTS: Command[] = ['info', 'show', 'stats'];

// prettier-ignore
export const FLAGS: readonly Flag[] = [
  { name: 'member', short: 'm', value: 'NAME', help: 'Take one array of an archive' },
  { name: 'index', short: 'i', value: 'INDEX', help: 'Take a part, as show does', commands: ['stats', 'convert'] },
  { name: 'rows', short: 'n', value: 'N', help: 'Show this many rows (default 20)', commands: ['show'] },
  { name: 'all', short: 'a', help: 'Leave out no row or column', commands: ['show', 'stats'] },
  { name: 'digits', value: 'N', help: 'Round floats to this many significant digits', commands: ['show', 'stats'] },
  { name: 'width', value: 'N', help: "Fit this width instead of the terminal's", commands: REPORTS },
  { name: 'from', value: 'FORMAT', help: `The input's format: ${FORMATS.join(', ')}` },
  { name: 'to', value: 'FORMAT', help: "The output's format, if its name does not tell", commands: ['convert'] },
  { name: 'compress', short: 'z', help: 'Deflate the members of an .npz', commands: ['convert'] },
  { name: 'matrix', help: 'Turn columns of numbers into one 2-D array', commands: ['convert'] },
  { name: 'fill', value: 'NUMBER', help: 'Write this for missing numbers and bools', commands: ['convert'] },
  { name: 'keep-formulas', help: 'Write text such as =A1 to CSV with no apostrophe', commands: ['convert'] },
  { name: 'json', help: 'Print JSON, complete and unrounded' },
  { name: 'help', short: 'h', help: 'Print this help' },
];
