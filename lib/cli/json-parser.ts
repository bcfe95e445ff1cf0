// Reads JSON straight into columns. `JSON.parse` would round 64-bit integers, reorder keys such as
// '2020', and need the whole file as one string.
import { isUtf8 } from 'node:buffer';
import { grouped, listed } from './text';

export type Scalar = number | bigint | string | boolean;

/** All the values at one place in the structure, such as one key of each object in a list. */
export class Slot {
  kind: 'list' | 'object' | 'value' | undefined;
  /** How many values came, nulls included. */
  count = 0;
  /** Which of them were null or absent. The members below describe only the others. */
  readonly gaps: number[] = [];
  length: number | undefined;
  item: Slot | undefined;
  readonly fields = new Map<string, Slot>();
  readonly values: Scalar[] = [];
  /** Whether some number was written with a point or an exponent. */
  hasFloats = false;

  get present(): number {
    return this.count - this.gaps.length;
  }
}

const MOST_DEPTH = 32;
/** The engine ends the process when one list grows much longer. */
const MOST_VALUES = 1e8;
const MOST_ABSENT = 2 ** 25;
const PROGRESS_BYTES = 1 << 20;
const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const WORDS = new Map<string, Scalar>([
  ['true', true],
  ['false', false],
  // Python writes these.
  ['NaN', NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
]);
const [QUOTE, BACKSLASH, COMMA, COLON, NEWLINE, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,:\n[]{}');
const [IS_SPACE, IS_WORD] = [/[ \t\r\n]/, /[-+.\w]/].map((pattern) =>
  Array.from({ length: 256 }, (_, byte) => pattern.test(String.fromCharCode(byte))),
);

class Parser {
  private at = 0;
  private reported = 0;
  private absent = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly advance: (done: number) => void,
  ) {}

  document(): Slot {
    const root = new Slot();
    do this.value(root, 0);
    while (this.peek() !== undefined);
    return root;
  }

  private fail(problem: string, at = this.at): never {
    let [line, column] = [1, 1];
    for (let i = 0; i < at; i++) {
      if (this.bytes[i] === NEWLINE) [line, column] = [line + 1, 1];
      else if (this.bytes[i] >> 6 !== 2) column++;
    }
    throw new Error(`line ${line}, column ${column}: ${problem}`);
  }

  private expected(what: string): never {
    this.fail(this.at < this.bytes.length ? `expected ${what}` : 'the JSON ends too early');
  }

  private peek(): number | undefined {
    while (this.at < this.bytes.length && IS_SPACE[this.bytes[this.at]]) this.at++;
    return this.bytes[this.at];
  }

  private take(byte: number): boolean {
    if (this.peek() !== byte) return false;
    this.at++;
    return true;
  }

  private claim(slot: Slot, kind: Slot['kind'], at: number): void {
    if ((slot.kind ??= kind) !== kind)
      this.fail(`an array cannot hold this ${kind} where it has ${slot.kind}s elsewhere`, at);
  }

  private value(slot: Slot, depth: number): void {
    const first = this.peek();
    if (depth > MOST_DEPTH) this.fail(`the nesting is deeper than ${MOST_DEPTH} levels`);
    if (slot.count >= MOST_VALUES) this.fail(`a column has over ${grouped(MOST_VALUES)} values`);
    if (this.at - this.reported > PROGRESS_BYTES) this.advance((this.reported = this.at));
    if (first === OPEN_LIST) this.list(slot, depth);
    else if (first === OPEN_OBJECT) this.object(slot, depth);
    else this.scalar(slot);
    slot.count++;
  }

  private list(slot: Slot, depth: number): void {
    const start = this.at++;
    this.claim(slot, 'list', start);
    const item = (slot.item ??= new Slot());
    const before = item.count;
    if (!this.take(CLOSE_LIST)) {
      do this.value(item, depth + 1);
      while (this.take(COMMA));
      if (!this.take(CLOSE_LIST)) this.expected(`',' or ']'`);
    }
    const length = item.count - before;
    if ((slot.length ??= length) !== length)
      this.fail(`this list has length ${length}, but those before it have ${slot.length}`, start);
  }

  private object(slot: Slot, depth: number): void {
    this.claim(slot, 'object', this.at++);
    const row = slot.present;
    if (!this.take(CLOSE_OBJECT)) {
      do {
        if (this.peek() !== QUOTE) this.expected('a key in double quotes');
        const start = this.at;
        const key = this.string();
        let field = slot.fields.get(key);
        if (!field) slot.fields.set(key, (field = new Slot()));
        if (field.count > row) this.fail(`the key ${listed([key])} comes twice`, start);
        this.pad(field, row);
        if (!this.take(COLON)) this.expected(`':'`);
        this.value(field, depth + 1);
      } while (this.take(COMMA));
      if (!this.take(CLOSE_OBJECT)) this.expected(`',' or '}'`);
    }
    for (const field of slot.fields.values()) this.pad(field, row + 1);
  }

  private pad(field: Slot, count: number): void {
    if ((this.absent += count - field.count) > MOST_ABSENT)
      this.fail('the objects have too few keys in common to make a table');
    while (field.count < count) field.gaps.push(field.count++);
  }

  private scalar(slot: Slot): void {
    const start = this.at;
    const value = this.bytes[start] === QUOTE ? this.string() : this.word(slot);
    if (value === null) return void slot.gaps.push(slot.count);
    this.claim(slot, 'value', start);
    slot.values.push(value);
  }

  private word(slot: Slot): Scalar | null {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && IS_WORD[bytes[this.at]]) this.at++;
    const word = bytes.toString('latin1', start, this.at);
    if (word === 'null') return null;
    const match = NUMBER.exec(word);
    const value = match ? Number(word) : WORDS.get(word);
    if (value === undefined) {
      this.at = start;
      this.expected('a JSON value');
    }
    if (match && !match[2] && !match[3] && word !== '-0')
      return Number.isSafeInteger(value) ? value : BigInt(word);
    if (match && !Number.isFinite(value)) this.fail('the number is too large for float64', start);
    slot.hasFloats ||= typeof value === 'number';
    return value;
  }

  private string(): string {
    const { bytes, at: start } = this;
    let [end, isPlain] = [start + 1, true];
    for (; end < bytes.length && bytes[end] !== QUOTE; end++) {
      if (bytes[end] === BACKSLASH || bytes[end] < 0x20) isPlain = false;
      if (bytes[end] === BACKSLASH) end++;
    }
    if (end >= bytes.length) this.fail('the string is never closed');
    this.at = end + 1;
    if (isPlain) return bytes.toString('utf8', start + 1, end);
    try {
      return JSON.parse(bytes.toString('utf8', start, end + 1)) as string;
    } catch {
      this.fail('the string has a bad escape or a control character', start);
    }
  }
}

/** Several values in a row, as in JSON Lines, all go to the one slot that is returned. */
export function parseJson(bytes: Buffer, advance: (done: number) => void): Slot {
  if (!isUtf8(bytes)) throw new Error('JSON must be in UTF-8');
  const hasMark = bytes.toString('utf8', 0, 3) === '\ufeff';
  return new Parser(bytes.subarray(hasMark ? 3 : 0), advance).document();
}
