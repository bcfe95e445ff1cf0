// The text of --help.
import { CSV_FLAGS } from './csv-flags';
import { type Command, COMMANDS, type Flag, FLAGS } from './flags';

const STREAMS = `A FILE is .npy, .npz, .csv, .tsv or .json, and '-' is standard input.`;

const REMARKS: Record<Command, string> = {
  info: `${STREAMS}\nOf .npy and .npz only the headers are read.`,
  show: `${STREAMS}
An INDEX is NumPy's, such as '1:3, ::-1' or -1, or else names a member, a
column or several columns. Several are applied in turn.`,
  stats: `${STREAMS}
The columns of a plain array are its last axis. NaN, NaT and empty text count
as missing, and std divides by the count, as NumPy's does.`,
  convert: `IN may be '-' for standard input, and OUT '-' for standard output. OUT is
replaced only once it is whole. A change to the data is noted on standard error.`,
};

const EXAMPLES: Record<Command, string[]> = {
  info: ['info model.npz', 'info - --json < weather.csv'],
  show: [`show grid.npy '1:3, ::-1'`, 'show weather.csv date,wind -5:', 'show model.npz bias 0'],
  stats: ['stats weather.csv', 'stats model.npz --member bias --json'],
  convert: [
    'convert weather.csv weather.npy',
    'convert model.npz - --member bias --to csv',
    'convert cube.npy plane.csv --index 0',
  ],
};

function section(title: string, rows: readonly (readonly [string, string])[]): string {
  return [`${title}:`, ...rows.map(([term, text]) => `  ${term.padEnd(24)} ${text}`)].join('\n');
}

function flagSection(title: string, flags: readonly Flag[]): string {
  const spelling = ({ name, short, value }: Flag): string =>
    `${short ? `-${short},` : '   '} --${name} ${value ?? ''}`;
  return section(
    title,
    flags.map((flag) => [spelling(flag), flag.help]),
  );
}

function examples(lines: readonly string[]): string {
  return ['Examples:', ...lines.map((line) => `  ndcore ${line}`)].join('\n');
}

function overview(): string[] {
  const commands = Object.entries(COMMANDS).map(
    ([name, { operands, purpose }]) => [`${name} ${operands}`, purpose] as const,
  );
  const version = { name: 'version', short: 'V', help: 'Print the version' };
  return [
    'Usage: ndcore COMMAND [OPTIONS]',
    `Look into and convert files of arrays and tables.\n${STREAMS}`,
    section('Commands', commands),
    flagSection('Options', [...FLAGS.filter((flag) => !flag.commands), version]),
    examples(Object.values(EXAMPLES).map(([first]) => first)),
    `'ndcore COMMAND --help' lists all of a command's options.`,
  ];
}

function manual(command: Command): string[] {
  const { operands, purpose } = COMMANDS[command];
  const flags = FLAGS.filter(({ commands }) => commands?.includes(command) ?? true);
  return [
    `Usage: ndcore ${command} ${operands} [OPTIONS]`,
    `${purpose}.\n${REMARKS[command]}`,
    flagSection('Options', flags),
    flagSection('Options for reading CSV, each in place of a guess', CSV_FLAGS),
    examples(EXAMPLES[command]),
  ];
}

export function helpText(command: Command | undefined): string {
  return `${(command ? manual(command) : overview()).join('\n\n')}\n`;
}
