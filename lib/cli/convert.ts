// `ndcore convert`.
import { closeSync, openSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isatty } from 'node:tty';
import { csvPieces } from '../csv/write-csv';
import * as np from '../index';
import { replaceFile } from '../io/replace-file';
import { advance, begin, request, willWriteIn, scratchFile } from './channel';
import { columnsOf, type Data, recordsOf, shapeText, viewed } from './data';
import { about, UsageError } from './failure';
import { type Format, FORMATS } from './flags';
import { formatOfName, type Input } from './input';
import { reportJson } from './json-writer';
import { hasHugeIntegers, noteCsvLimits, noteJsonLimits } from './limits';
import { filled } from './missing';
import { type Choice, choose, needMember, type Selection } from './select';
import { choiceJson } from './show';
import { encoded, readPieces, writeStandardOutput } from './streams';
import { listed, printable } from './text';

const { output } = request;
const isStream = output === '-';
const isBarPossible = isatty(2);
const label = `Writing ${isStream ? 'standard output' : basename(output)}`;

/** Checks the output before a long read of the input. */
export function outputFormat(): Format {
  const format = request.to ?? formatOfName(output) ?? (isStream && request.json ? 'json' : null);
  if (!format)
    throw new UsageError(`'${output}' does not tell the format; pass --to ${FORMATS.join('|')}`);
  if (request.compress && format !== 'npz') throw new UsageError('--compress is only for .npz');
  if (isStream && request.json && format !== 'json')
    throw new UsageError(`--json and --to ${format} cannot share standard output`);
  if (isStream && format.startsWith('np') && isatty(1))
    throw new UsageError(`.${format} is binary and would garble the terminal; redirect the output`);
  if (!isStream) willWriteIn(about(output, outputFolder));
  return format;
}

/** Where the temporary file goes: beside the file that a link leads to. */
function outputFolder(): string {
  const earlier = statSync(output, { throwIfNoEntry: false });
  if (earlier?.isDirectory()) throw new Error('this is a folder, not a file');
  return earlier?.isFile() ? dirname(realpathSync(output)) : realpathSync(dirname(output));
}

function deliver(pieces: Iterable<Uint8Array>): void {
  if (isStream) writeStandardOutput(pieces);
  else replaceFile('save', output, pieces);
}

/** `save` and `savez` write only files with their extensions, so other outputs are staged in one. */
function save(format: Format, total: number | undefined, write: (path: string) => void): void {
  const isDirect = output.endsWith(`.${format}`);
  const path = isDirect ? output : scratchFile(`output.${format}`);
  begin({ label, total, inBytes: true, writesIn: isDirect ? outputFolder() : dirname(path) });
  write(path);
  if (isDirect) return;
  begin({ label, total: statSync(path).size, inBytes: true });
  const fd = openSync(path, 'r');
  try {
    deliver(metered(readPieces(fd), (piece) => piece.length));
  } finally {
    closeSync(fd);
  }
}

function* metered(
  pieces: Iterable<Uint8Array>,
  workIn: (piece: Uint8Array) => number,
): Generator<Uint8Array> {
  let done = 0;
  for (const piece of pieces) {
    advance((done += workIn(piece)));
    yield piece;
  }
}

function countLines(piece: Uint8Array): number {
  const bytes = Buffer.from(piece.buffer, piece.byteOffset, piece.length);
  let count = 0;
  for (let at = -1; (at = bytes.indexOf(0x0a, at + 1)) >= 0;) count++;
  return count;
}

function* forTerminal(pieces: Iterable<Uint8Array>): Generator<string> {
  const decoder = new TextDecoder();
  for (const piece of pieces)
    yield decoder.decode(piece, { stream: true }).replace(/[^\n\t]+/g, printable);
}

function writeTable({ values, mask }: Data, format: Format): void {
  const options = {
    delimiter: format === 'tsv' ? '\t' : ',',
    escapeFormulas: !request.keepFormulas,
  };
  const pieces = csvPieces('writeCsv', mask ? np.ma.array(values, { mask }) : values, options);
  begin({ label, total: values.shape[0] });
  if (isStream && isatty(1)) deliver(encoded(forTerminal(pieces)));
  else deliver(isBarPossible ? metered(pieces, countLines) : pieces);
}

function asMatrix(data: Data): Data {
  if (!data.values.dtype.names) return data;
  const columns = columnsOf(data, Infinity);
  const others = columns.filter(({ values }) => !'biufc'.includes(values.dtype.kind));
  if (others.length > 0)
    throw new Error(
      `--matrix needs numbers, unlike ${listed(others.map(({ name }) => name))}; choose columns with --index`,
    );
  const values = np.stack(
    columns.map((column) => column.values),
    -1,
  );
  const huge = 'fc'.includes(values.dtype.kind) && columns.find((c) => hasHugeIntegers(c.values));
  if (huge) throw new Error(`--matrix would round the integers of ${listed([huge.name])}`);
  return {
    values,
    mask:
      data.mask &&
      np.stack(
        columns.map((c) => c.mask as np.NDArray),
        -1,
      ),
  };
}

function asTable(selection: Selection, format: Format): Data {
  const { dtype, shape } = selection.values;
  const most = dtype.names ? 1 : 2;
  if (shape.length > most) {
    const index = shape.slice(most).map(() => 0);
    throw new Error(
      `an array of shape ${shapeText(shape)} is not a table, as ${format} needs; choose a part, as in --index ${index.join()}`,
    );
  }
  const rows = shape.length === 0 ? viewed(selection, (a) => a.get(np.newaxis)) : selection;
  const { name } = selection;
  const isColumn = name && !dtype.names && shape.length < 2;
  return isColumn ? recordsOf([{ ...rows, name }], rows.values.shape) : rows;
}

function writerOf(choice: Choice, format: Format): () => void {
  const { members, read } = choice;
  if (format === 'json') return () => deliver(encoded(choiceJson(choice, label)));
  if (format === 'npz') {
    const arrays = new Map(members.map((member) => [member.name, read(member).values]));
    const total = [...arrays.values()].reduce((sum, a) => sum + a.nbytes, 0);
    return request.compress
      ? () => save(format, undefined, (path) => np.savezCompressed(path, arrays))
      : () => save(format, total, (path) => np.savez(path, arrays));
  }
  if (members.length !== 1) needMember(choice);
  const data = read(members[0]);
  if (format === 'npy')
    return () => save(format, data.values.nbytes, (path) => np.save(path, data.values));
  const rows = asTable(data, format);
  noteCsvLimits(rows);
  return () => writeTable(rows, format);
}

/** Reads and checks all that it can, and returns the step that writes. */
export function prepareConversion(input: Input, format: Format): () => string[] {
  const choice = choose(input);
  const read: Choice['read'] = (member) =>
    about(input.label, () => {
      const selection = choice.read(member);
      const data = filled(
        request.matrix ? asMatrix(selection) : selection,
        format.startsWith('np'),
      );
      if (format === 'json') noteJsonLimits(data);
      return { ...data, name: selection.name, rulers: [] };
    });
  const write = writerOf({ ...choice, read }, format);
  return () => {
    about(isStream ? 'standard output' : output, write);
    if (!request.json || isStream) return [];
    return reportJson({ file: output, format, bytes: statSync(output).size });
  };
}
