// Opening the input, whatever its format.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { basename, extname, parse } from 'node:path';
import { isatty } from 'node:tty';
import * as np from '../index';
import { readHeader } from '../io/npy-header';
import { withSource } from '../io/source';
import { advance, begin, endProgress, request, scratchFile } from './channel';
import { withFlagNames } from './csv-flags';
import type { Data } from './data';
import { about, reasonOf, UsageError } from './failure';
import { type Format, FORMATS } from './flags';
import { readJson } from './json-reader';
import { readPieces, writeAll } from './streams';
import { byteSize } from './text';

export interface Member {
  readonly name: string;
  /** The dtype and shape, found without reading the values where the format allows. */
  header(): {
    readonly dtype: np.DType;
    readonly shape: readonly number[];
    readonly order?: 'C' | 'F';
  };
  read(): Data;
}

export interface Input {
  readonly label: string;
  readonly format: Format;
  readonly bytes: number;
  /** If not, there is one member, which is named after the file. */
  readonly isArchive: boolean;
  readonly members: readonly Member[];
}

interface Content {
  readonly file: string | Buffer;
  readonly start: Buffer;
  readonly bytes: number;
}

const START_BYTES = 4096;
const MOST_HELD_BYTES = 1 << 25;
const MOST_JSON_BYTES = 2 ** 31 - 1;
/** More than a bracket, since a CSV file may start with a column such as `[mm]`. */
const JSON_START = /^\ufeff?\s*(\{\s*["}]|\[\s*([-\d"[\]{]|true|false|null|NaN|Infinity|$))/;
const JSON_LINES = /\.(jsonl|ndjson)$/i;

export const inputLabel = request.input === '-' ? 'standard input' : request.input;

export function formatOfName(path: string): Format | undefined {
  return FORMATS.find((format) => extname(path).toLowerCase() === `.${format}`);
}

/** A pipe can be read only once, so it is kept: in memory, or in a file if it is long. */
function drain(fd: number): Content {
  if (isatty(fd)) endProgress();
  begin({ label: `Reading ${inputLabel}`, inBytes: true });
  const held: Buffer[] = [];
  let spill: { path: string; fd: number } | undefined;
  let bytes = 0;
  for (const piece of readPieces(fd)) {
    advance((bytes += piece.length));
    if (spill) writeAll(spill.fd, piece);
    else held.push(Buffer.from(piece));
    if (spill || bytes <= MOST_HELD_BYTES) continue;
    const path = scratchFile('input');
    spill = { path, fd: openSync(path, 'wx') };
    writeAll(spill.fd, Buffer.concat(held));
  }
  if (spill) closeSync(spill.fd);
  const start = Buffer.concat(held, Math.min(bytes, START_BYTES));
  return { file: spill?.path ?? Buffer.concat(held), start, bytes };
}

function contentOf(path: string): Content {
  if (path === '-') return drain(0);
  const fd = openSync(path, 'r');
  try {
    const stats = fstatSync(fd);
    if (stats.isDirectory()) throw new Error('this is a folder, not a file');
    if (!stats.isFile()) return drain(fd);
    const start = Buffer.alloc(START_BYTES);
    const count = readSync(fd, start, 0, START_BYTES, 0);
    return { file: path, start: start.subarray(0, count), bytes: stats.size };
  } finally {
    closeSync(fd);
  }
}

function formatOf(start: Buffer): Format {
  if (request.from) return request.from;
  const magic = start.toString('latin1', 0, 6);
  if (magic === '\x93NUMPY') return 'npy';
  if (magic.startsWith('PK\x03\x04') || magic.startsWith('PK\x05\x06')) return 'npz';
  if (magic.startsWith('\x1f\x8b')) throw new Error('this is compressed; pipe it through gunzip');
  return formatOfName(request.input) ?? (JSON_START.test(start.toString()) ? 'json' : 'csv');
}

function readTable(file: string | Buffer, format: Format): Data {
  const options = { ...(format === 'tsv' && { delimiter: '\t' }), ...request.csv };
  try {
    const { data, mask } = np.readCsv(file, { ...options, usemask: true });
    return { values: data, mask };
  } catch (cause) {
    throw new Error(withFlagNames(reasonOf(cause)), { cause });
  }
}

function memberOf(name: string, read: () => Data): Member {
  return { name, read, header: () => read().values };
}

/** Loading checks the file's length too, but Node 20 cannot map a file that is larger than memory. */
function npyMember(name: string, file: Content['file']): Member {
  const read = (): Data => ({
    values: np.load(file, { format: 'npy', mmapMode: typeof file === 'string' ? 'r' : null }),
  });
  function header(): ReturnType<Member['header']> {
    try {
      const { dtype, shape, flags } = read().values;
      return { dtype, shape, order: flags.cContiguous ? 'C' : 'F' };
    } catch (error) {
      if (!(error instanceof np.MemoryError)) throw error;
      return withSource('load', file, (source) => readHeader('load', source));
    }
  }
  return { name, header, read };
}

function readArrays({ file, bytes }: Content, format: Format): Member | Member[] {
  const stem = request.input === '-' ? 'arr_0' : parse(request.input).name;
  const lone = (data: Data): Member => memberOf(stem, () => data);
  const label = `Reading ${basename(inputLabel)}`;
  begin({ label, total: format === 'json' ? bytes : undefined, inBytes: true });
  if (format === 'csv' || format === 'tsv') return lone(readTable(file, format));
  if (format === 'json') {
    if (bytes > MOST_JSON_BYTES) throw new Error(`JSON may be up to ${byteSize(MOST_JSON_BYTES)}`);
    const text = typeof file === 'string' ? readFileSync(file) : file;
    const found = readJson(text, JSON_LINES.test(request.input));
    return found instanceof Map ? Array.from(found, (entry) => memberOf(...entry)) : lone(found);
  }
  if (format === 'npy') return npyMember(stem, file);
  const loaded = np.load(file, { format });
  return Array.from(loaded.keys(), (name) => ({
    name,
    header: () => loaded.info(name) as ReturnType<Member['header']>,
    read: () => ({ values: loaded.get(name) as np.NDArray }),
  }));
}

function checkCsvFlags(format: Format): void {
  const [option] = Object.keys(request.csv);
  if (option === undefined || format === 'csv' || format === 'tsv') return;
  const flag = withFlagNames(`'${option}'`);
  throw new UsageError(`${flag} is for reading CSV, but ${inputLabel} is ${format}`);
}

export function openInput(): Input {
  return about(inputLabel, () => {
    const content = contentOf(request.input);
    if (content.bytes === 0) throw new Error('it is empty');
    const format = formatOf(content.start);
    checkCsvFlags(format);
    const found = readArrays(content, format);
    const isArchive = Array.isArray(found);
    const members = isArchive ? found : [found];
    return { label: inputLabel, format, bytes: content.bytes, isArchive, members };
  });
}
