// A parser for the Python literals in .npy headers. Nothing is evaluated.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';

const MAX_NESTING = 64;

/** A Python tuple. It differs from a list: NumPy gives the two different meanings in a dtype. */
export class Tuple {
  constructor(readonly items: readonly Literal[]) {}
}

/** Dicts are Maps, so that no key is special. */
export type Literal = string | number | boolean | null | Tuple | Literal[] | Map<string, Literal>;

const SPACE = /[ \t\n\r\f]*/y;
const COMMENT = /#[^\n]*/y;
const CONSTANT = /(?:True|False|None)\b/y;
// Python 2 marked long integers with an L, and text with a u.
const INTEGER = /[+-]?(?:0|[1-9]\d*)[lL]?\b/y;
const OPENING_QUOTE = /[uU]?['"]/y;
const PLAIN_TEXT = /[^'"\\\n]+/y;
const HEX_ESCAPE = /x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}/y;
const OCTAL_ESCAPE = /[0-7]{1,3}/y;
const LETTER_ESCAPE = /[\\'"abfnrtv]/y;
const [ESCAPE_LETTERS, ESCAPED] = ['\\\'"abfnrtv', '\\\'"\x07\b\f\n\r\t\v'];

class Parser {
  private at = 0;

  constructor(
    private readonly fn: string,
    private readonly text: string,
  ) {}

  whole(): Literal {
    const value = this.value(0);
    this.skipSpace();
    if (this.at < this.text.length) throw this.expected('nothing more');
    return value;
  }

  private value(depth: number): Literal {
    if (depth > MAX_NESTING)
      throw new ValueError(`${this.fn}: the header nests more than ${MAX_NESTING} levels deep`);
    if (this.accept('{')) return new Map(this.sequence('}', () => this.entry(depth + 1)).items);
    if (this.accept('[')) return this.sequence(']', () => this.value(depth + 1)).items;
    if (this.accept('(')) {
      const { items, endsInComma } = this.sequence(')', () => this.value(depth + 1));
      return items.length === 1 && !endsInComma ? items[0] : new Tuple(items);
    }
    const constant = this.match(CONSTANT);
    if (constant) return constant === 'None' ? null : constant === 'True';
    const integer = this.match(INTEGER);
    return integer ? Number.parseInt(integer, 10) + 0 : this.string('a value');
  }

  private entry(depth: number): [string, Literal] {
    const key = this.string('a quoted key');
    if (!this.accept(':')) throw this.expected("':'");
    return [key, this.value(depth)];
  }

  private sequence<T>(close: string, item: () => T): { items: T[]; endsInComma: boolean } {
    const items: T[] = [];
    let endsInComma = false;
    while (!this.accept(close)) {
      if (items.length > 0 && !endsInComma) throw this.expected(`',' or '${close}'`);
      items.push(item());
      endsInComma = this.accept(',');
    }
    return { items, endsInComma };
  }

  private string(wanted: string): string {
    const quote = this.match(OPENING_QUOTE).at(-1);
    if (quote === undefined) throw this.expected(wanted);
    let result = '';
    for (;;) {
      result += this.match(PLAIN_TEXT);
      const next = this.text.at(this.at);
      if (next === undefined || next === '\n') throw this.expected('a closing quote');
      this.at++;
      if (next === quote) return result;
      result += next === '\\' ? this.escape() : next;
    }
  }

  private escape(): string {
    const hex = this.match(HEX_ESCAPE);
    if (hex) return String.fromCodePoint(Number.parseInt(hex.slice(1), 16));
    const octal = this.match(OCTAL_ESCAPE);
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    const letter = this.match(LETTER_ESCAPE);
    if (letter) return ESCAPED[ESCAPE_LETTERS.indexOf(letter)];
    throw this.expected('an escape sequence');
  }

  /** Consumes and returns what the pattern matches here, which may be nothing. */
  private match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0] ?? '';
    this.at += found.length;
    return found;
  }

  private skipSpace(): void {
    do this.match(SPACE);
    while (this.match(COMMENT));
  }

  private accept(mark: string): boolean {
    this.skipSpace();
    if (this.text[this.at] !== mark) return false;
    this.at++;
    return true;
  }

  private expected(wanted: string): ValueError {
    const ahead = this.text.slice(this.at, this.at + 20).replace(/\p{Cc}/gu, ' ');
    return new ValueError(
      `${this.fn}: the header is malformed: expected ${wanted} at character ${this.at}, ` +
        `but found ${ahead === '' ? 'its end' : describe(ahead.trimEnd())}`,
    );
  }
}

export function parseLiteral(fn: string, text: string): Literal {
  return new Parser(fn, text).whole();
}
