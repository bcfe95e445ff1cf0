// Python's % formats, taken apart. The core does the formatting.
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';

/** native/delimited/percent_format.h has the same limit, and the flags in the same order. */
const MAX_WIDTH = 10_000;
const FLAGS = '-+ #0';
const LETTERS = 'diuoxXeEfFgGcsra';

export interface Conversion {
  /** `i` and `u` become `d`. */
  readonly letter: string;
  readonly flags: number;
  readonly width: number;
  /** -1 if not given. */
  readonly precision: number;
}

/** There is one literal more than conversions: they alternate. */
export interface Template {
  readonly literals: readonly string[];
  readonly conversions: readonly Conversion[];
}

function conversionOf(fn: string, match: RegExpMatchArray): Conversion {
  const [whole, flags, width, precision = '-1', letter] = match;
  const refuse = (cause: string): never => {
    throw new ValueError(`${fn}: the format ${describe(whole)} ${cause}`);
  };
  if (letter === '') refuse("is incomplete; write '%%' for a percent sign");
  if (!LETTERS.includes(letter))
    refuse(`is not supported; it must end in one of ${[...LETTERS].join(' ')}`);
  if (Number(width) > MAX_WIDTH || Number(precision) > MAX_WIDTH)
    refuse(`has a width or precision above the limit of ${MAX_WIDTH}`);
  return {
    letter: 'iu'.includes(letter) ? 'd' : letter,
    flags: [...FLAGS].reduce((bits, flag, i) => bits | (Number(flags.includes(flag)) << i), 0),
    width: Number(width),
    precision: Number(precision),
  };
}

export function parseTemplate(fn: string, format: string): Template {
  const literals = [''];
  const conversions: Conversion[] = [];
  let at = 0;
  for (const match of format.matchAll(/%([-+ #0]*)(\d*)(?:\.(\d*))?[hlL]?(.?)/gsu)) {
    literals[conversions.length] += format.slice(at, match.index);
    at = match.index + match[0].length;
    if (match[0] === '%%') {
      literals[conversions.length] += '%';
    } else {
      conversions.push(conversionOf(fn, match));
      literals.push('');
    }
  }
  literals[conversions.length] += format.slice(at);
  return { literals, conversions };
}
