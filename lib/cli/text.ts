// Text as a terminal shows it.

/** Controls, line separators, marks that reorder a line, and halves of surrogate pairs. */
const UNSAFE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const ASCII = /^[ -~]*$/;
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/gu;
const WIDE =
  /[\u1100-\u115f\u2329\u232a\u2e80-\u303e\u3041-\ua4cf\ua960-\ua97f\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{16fe0}-\u{1b2ff}\u{1f200}-\u{1f2ff}\u{20000}-\u{3ffff}]/u;

/** Spells out whatever a terminal would act on, with escapes that JSON reads too. */
export function printable(text: string): string {
  return text.replace(
    UNSAFE,
    (char) => SHORT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

let segmenter: Intl.Segmenter | undefined;

function graphemesOf(text: string): string[] {
  return Array.from((segmenter ??= new Intl.Segmenter()).segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  if (EMOJI.test(grapheme) || WIDE.test(grapheme)) return 2;
  return [...grapheme.replace(INVISIBLE, '')].length;
}

/** How many of the terminal's cells printable text takes. */
export function widthOf(text: string): number {
  if (ASCII.test(text)) return text.length;
  return graphemesOf(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0);
}

/** Cuts printable text down to `width` cells, of which the last is then an ellipsis. */
export function clip(text: string, width: number): string {
  if (width === Infinity) return text;
  // The text may be megabytes long, and no real character takes more code units a cell than this.
  const start = text.slice(0, 16 * width);
  if (start === text && widthOf(text) <= width) return text;
  let [kept, used] = ['', 1];
  for (const grapheme of graphemesOf(start)) {
    if ((used += graphemeWidth(grapheme)) > width) break;
    kept += grapheme;
  }
  return `${kept}…`;
}

export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function byteSize(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  const power = Math.min(Math.floor(Math.log10(bytes * 1.0005) / 3), 5);
  return `${(bytes / 1000 ** power).toFixed(1)} ${' kMGTP'[power]}B`;
}

/** Names for a message, which must stay short however many there are. */
export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => `'${clip(printable(name), 40)}'`);
  return shown.join(', ') + (names.length > 8 ? ` and ${grouped(names.length - 8)} more` : '');
}

/** Rounds to significant digits, but keeps the whole part of a number of ordinary size. */
export function rounded(value: number, digits: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'inf').toLowerCase();
  const size = Math.abs(value);
  if (size >= 1e15 || (size < 1e-4 && size > 0))
    return value.toExponential(digits - 1).replace(/\.?0*e/, 'e');
  return size >= 10 ** digits ? value.toFixed(0) : String(Number(value.toPrecision(digits)));
}
