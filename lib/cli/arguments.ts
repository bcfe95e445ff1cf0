// Reading the command line.
import { parseArgs } from 'node:util';
import { CSV_FLAGS } from './csv-flags';
import { readWhole, UsageError } from './failure';
import { type Command, COMMANDS, FLAGS, type Format, FORMATS } from './flags';

export interface Request {
  readonly command: Command;
  readonly input: string;
  /** Empty but for `convert`. */
  readonly output: string;
  readonly member: string | undefined;
  /** Names and indices, to be applied in turn. */
  readonly selectors: readonly string[];
  readonly from: Format | undefined;
  readonly to: Format | undefined;
  readonly rows: number | undefined;
  readonly digits: number | undefined;
  readonly width: number | undefined;
  readonly fill: string | undefined;
  readonly all: boolean;
  readonly json: boolean;
  readonly compress: boolean;
  readonly matrix: boolean;
  readonly keepFormulas: boolean;
  readonly csv: Readonly<Record<string, unknown>>;
}

type Wish =
  | { readonly type: 'help'; readonly command: Command | undefined }
  | { readonly type: 'version' }
  | { readonly type: 'run'; readonly request: Request };

/** The values of each flag that was given, in order. */
type Given = Map<string, (string | undefined)[]>;

const ALL_FLAGS = [...FLAGS, ...CSV_FLAGS];

/** An index such as `-1` or `-3:` would pass for a flag, so the parser sees a stand-in for it. */
function split(args: readonly string[]): { operands: string[]; given: Given } {
  const options = Object.fromEntries(
    ALL_FLAGS.map(({ name, short, value }) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  const { tokens } = parseArgs({
    args: args.map((arg) => (/^-\d/.test(arg) ? '0' : arg)),
    options,
    strict: false,
    tokens: true,
  });
  const [operands, given] = [[] as string[], new Map() as Given];
  for (const token of tokens) {
    if (token.kind === 'positional') operands.push(args[token.index]);
    if (token.kind !== 'option') continue;
    const value = token.inlineValue === false ? args[token.index + 1] : token.value;
    given.set(token.name, [...(given.get(token.name) ?? []), value]);
  }
  return { operands, given };
}

function readCommand(name: string | undefined): Command | undefined {
  if (name === undefined || Object.hasOwn(COMMANDS, name)) return name as Command | undefined;
  throw new UsageError(`unknown command '${name}'; use ${Object.keys(COMMANDS).join(', ')}`);
}

function checkFlags(command: Command, given: Given): void {
  for (const [name, values] of given) {
    const flag = ALL_FLAGS.find((known) => known.name === name);
    const spelling = name.length === 1 ? `-${name}` : `--${name}`;
    if (!flag || flag.commands?.includes(command) === false)
      throw new UsageError(`${command} has no option ${spelling}; see 'ndcore ${command} --help'`);
    if (values.some((value) => (value === undefined) === Boolean(flag.value)))
      throw new UsageError(
        `${spelling} ${flag.value ? `needs a ${flag.value}` : 'takes no value'}`,
      );
    if (values.length > 1 && name !== 'index') throw new UsageError(`${spelling} is given twice`);
  }
}

function checkOperands(command: Command, operands: readonly string[]): void {
  const wanted = command === 'convert' ? 2 : 1;
  const usage = `usage: ndcore ${command} ${COMMANDS[command].operands}`;
  if (operands.length < wanted) throw new UsageError(`a file name is missing; ${usage}`);
  if (operands.length > wanted && command !== 'show')
    throw new UsageError(`'${operands[wanted]}' is one argument too many; ${usage}`);
}

function readCsvOptions(given: Given): Request['csv'] {
  const options: Record<string, unknown> = {};
  const flags = CSV_FLAGS.filter(({ name }) => given.has(name));
  for (const { name, option, sets, read } of flags) {
    const rival = flags.find((other) => other.option === option && other.name !== name);
    if (rival) throw new UsageError(`--${name} and --${rival.name} contradict each other`);
    const text = given.get(name)?.[0] ?? '';
    options[option] = sets ?? (read ? read(text, name) : text);
  }
  return options;
}

function readRequest(command: Command, operands: readonly string[], given: Given): Request {
  const text = (name: string): string | undefined => given.get(name)?.[0];
  function whole(name: string, least: number, most?: number): number | undefined {
    const value = text(name);
    return value === undefined ? undefined : readWhole(value, name, least, most);
  }
  function format(name: string): Format | undefined {
    const value = text(name)?.replace(/^\./, '').toLowerCase() as Format | undefined;
    if (value === undefined || FORMATS.includes(value)) return value;
    throw new UsageError(`--${name} must be one of ${FORMATS.join(', ')}, not '${value}'`);
  }
  return {
    command,
    input: operands[0],
    output: command === 'convert' ? operands[1] : '',
    member: text('member'),
    selectors: command === 'show' ? operands.slice(1) : ((given.get('index') ?? []) as string[]),
    from: format('from'),
    to: format('to'),
    rows: whole('rows', 1),
    digits: whole('digits', 1, 17),
    width: whole('width', 10),
    fill: text('fill'),
    all: given.has('all'),
    json: given.has('json'),
    compress: given.has('compress'),
    matrix: given.has('matrix'),
    keepFormulas: given.has('keep-formulas'),
    csv: readCsvOptions(given),
  };
}

export function readCommandLine(args: readonly string[]): Wish {
  const { operands, given } = split(args);
  if (given.has('version') || given.has('V')) return { type: 'version' };
  if (operands[0] === 'help') return { type: 'help', command: readCommand(operands[1]) };
  const command = readCommand(operands.shift());
  if (given.has('help')) return { type: 'help', command };
  if (!command) throw new UsageError(`a command is missing; see 'ndcore --help'`);
  checkFlags(command, given);
  checkOperands(command, operands);
  return { type: 'run', request: readRequest(command, operands, given) };
}
