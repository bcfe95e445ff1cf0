// The flags that override what `readCsv` guesses.
import { readWhole, UsageError } from './failure';
import type { CsvFlag } from './flags';

const orNone = (text: string): string | null => (text === 'none' ? null : text);
const list = (text: string): string[] => text.split(',');
const count = (text: string, flag: string): number => readWhole(text, flag, 0);

function delimiter(text: string): string | null {
  return text === 'tab' || text === '\\t' ? '\t' : text === 'space' ? null : text;
}

/** Digits are a position. */
function columns(text: string): (string | number)[] {
  return list(text).map((key) => (/^-?\d+$/.test(key) ? Number(key) : key));
}

function dtypes(text: string): string | Record<string, string> {
  if (!text.includes('=')) return text;
  const pairs = list(text).map((pair) => {
    const at = pair.lastIndexOf('=');
    if (at < 0) throw new UsageError(`--dtype needs COLUMN=DTYPE, not '${pair}'`);
    return [pair.slice(0, at), pair.slice(at + 1)] as const;
  });
  return Object.fromEntries(pairs);
}

// prettier-ignore
export const CSV_FLAGS: readonly CsvFlag[] = [
  { name: 'delimiter', short: 'd', value: 'CHAR', option: 'delimiter', read: delimiter, help: "Such as ';', tab, or space for runs of white space" },
  { name: 'quotechar', value: 'CHAR', option: 'quotechar', read: orNone, help: 'What quotes a cell, or none' },
  { name: 'comments', value: 'TEXT', option: 'comments', read: orNone, help: 'What starts a comment, or none' },
  { name: 'encoding', value: 'NAME', option: 'encoding', help: 'Such as utf-16le or windows-1252' },
  { name: 'skiprows', value: 'N', option: 'skiprows', read: count, help: 'How many lines lie above the table' },
  { name: 'max-rows', value: 'N', option: 'maxRows', read: count, help: 'The most rows to read' },
  { name: 'header', option: 'header', sets: true, help: 'The first row holds the names' },
  { name: 'no-header', option: 'header', sets: false, help: 'The first row is data' },
  { name: 'names', value: 'A,B', option: 'names', read: list, help: 'A name for each column' },
  { name: 'usecols', value: 'A,B', option: 'usecols', read: columns, help: 'The columns to read, by name or position' },
  { name: 'dtype', value: 'DTYPE', option: 'dtype', read: dtypes, help: 'For all columns, or by name: zip=U5,rain=float32' },
  { name: 'decimal', value: 'CHAR', option: 'decimal', help: "The decimal mark, '.' or ','" },
  { name: 'thousands', value: 'CHAR', option: 'thousands', read: orNone, help: 'The mark between groups of digits, or none' },
  { name: 'day-first', option: 'dayFirst', sets: true, help: '03/04/2020 is in April' },
  { name: 'month-first', option: 'dayFirst', sets: false, help: '03/04/2020 is in March' },
  { name: 'missing-values', value: 'A,B', option: 'missingValues', read: list, help: 'The words that mean a missing value' },
];

const OPTION = CSV_FLAGS.map(({ option }) => option).join('|');
/** `option: value`, or `'option'` where that is not the name of a column. */
const MENTION = new RegExp(
  String.raw`\b(${OPTION}): (true|false|null|\d+|'[^']*')|(?<!column )'(${OPTION})'(?: as true or false)?`,
  'g',
);

/** Rewrites the advice in a message of `readCsv` for the command line. */
export function withFlagNames(message: string): string {
  return message.replace(MENTION, (_, assigned?: string, value?: string, named?: string) => {
    const flags = CSV_FLAGS.filter(({ option }) => option === (assigned ?? named));
    if (value === undefined) return flags.map(({ name }) => `--${name}`).join(' or ');
    const exact = flags.find(({ sets }) => String(sets) === value);
    return exact ? `--${exact.name}` : `--${flags[0].name} ${value === 'null' ? 'none' : value}`;
  });
}
