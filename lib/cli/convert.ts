// `ndcore convert`.
import { closeSync, openSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isatty } from 'node:tty';
import * as np from '../index';
import { replaceFile } from '../io/replace-file';
import { begin, request, scratchFile } from './channel';
import { columnsOf, type Data, recordsOf, shapeText, viewed } from './data';
import { about, UsageError } from './failure';
import { type Format, FORMATS } from './flags';
import { formatOfName, type Input } from './input';
import { reportJson } from './json-writer';
import { filled, hasHugeIntegers, noteJsonLimits } from './missing';
import { type Choice, choose, needMember, type Selection } from './select';
import { choiceJson } from './show';
import { encoded, readPieces, writeStandardOutput } from './streams';
import { listed, printable } from './text';

const { output } = request;
const isStream = output === '-';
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
  if (!isStream) about(output, outputFolder);
  return format;
}

/** Where the temporary file goes: beside the file that a link leads to. */
function outputFolder(): string {
  const earlier = statSync(output, { throwIfNoEntry: false });
  if (earlier?.isDirectory()) throw new Error('this is a folder, not a file');
  return earlier?.isFile() ? dirname(realpathSync(output)) : realpathSync(dirname(output));
}

function deliver(pieces: Iterable<Uint8Array>): void {
  if (isStream) return writeStandardOutput(pieces);
  begin({ label, writesIn: outputFolder() });
  replaceFile('save', output, pieces);
}

/** The library's writers want a file with their extension, so other outputs are staged in one. */
function save(format: Format, total: number | undefined, write: (path: string) => void): void {
  const isDirect = !isStream && (output.endsWith(`.${format}`) || !format.startsWith('np'));
  const path = isDirect ? output : scratchFile(`output.${format}`);
  begin({ label, total, inBytes: true, writesIn: isDirect ? outputFolder() : dirname(path) });
  write(path);
  if (isDirect) return;
  if (isStream && isatty(1)) {
    const parts = readFileSync(path, 'utf8').split(/(\r?\n|\t)/);
    return deliver(encoded(parts.map((text, i) => (i % 2 ? text : printable(text)))));
  }
  const fd = openSync(path, 'r');
  try {
    deliver(readPieces(fd));
  } finally {
    closeSync(fd);
  }
}

function asMatrix(data: Data): Data {
  if (!data.values.dtype.names) return data;
  const columns = columnsOf(data, Infinity);
  const others = columns.filter(({ values }) => !'biufc'.includes(values.dtype.kind));
  if (others.length > 0)
    throw new Error(`--matrix needs numbers, unlike ${listed(others.map(({ name }) => name))}; choose columns with --index`);
  const values = np.stack(columns.map((column) => column.values), -1);
  const huge = 'fc'.includes(values.dtype.kind) && columns.find((c) => hasHugeIntegers(c.values));
  if (huge) throw new Error(`--matrix would round the integers of ${listed([huge.name])}`);
  return { values, mask: data.mask && np.stack(columns.map((c) => c.mask as np.NDArray), -1) };
}

/** Nested fields and sub-arrays become columns of their own. */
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
  const length = rows.values.shape.slice(0, 1);
  if (!dtype.names)
    return selection.name && shape.length < 2 ? recordsOf([{ ...rows, name: selection.name }], length) : rows;
  const columns = columnsOf(rows, Infinity);
  return columns.every(({ name }, i) => name === dtype.names?.[i]) ? rows : recordsOf(columns, length);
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
  const { values, mask } = asTable(data, format);
  const rows = mask ? np.ma.array(values, { mask }) : values;
  const delimiter = format === 'tsv' ? '\t' : ',';
  return () => save(format, undefined, (path) => np.writeCsv(path, rows, { delimiter }));
}

/** Reads and checks all that it can, and returns the step that writes. */
export function prepareConversion(input: Input, format: Format): () => string[] {
  const choice = choose(input);
  const read: Choice['read'] = (member) =>
    about(input.label, () => {
      const selection = choice.read(member);
      const data = filled(request.matrix ? asMatrix(selection) : selection, format.startsWith('np'));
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
