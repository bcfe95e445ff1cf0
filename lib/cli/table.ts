// Tables that line up and fit the terminal.
import { clip, printable, widthOf } from './text';

export interface Screen {
  /** `Infinity` where the output is not for a terminal. */
  readonly width: number;
  readonly color: boolean;
}

export interface TableColumn {
  /** The lines above the cells: a name, and perhaps a remark. */
  readonly head: readonly string[];
  readonly cells: readonly string[];
  /** `point` lines up decimal points. Only what is aligned `left` is ever cut short. */
  readonly align: 'left' | 'right' | 'point';
  readonly style?: Style;
}

interface Measured extends TableColumn {
  readonly width: number;
}

const STYLES = { bold: 1, dim: 2, accent: 36 };
type Style = keyof typeof STYLES;

const GAP = 2;
const NARROWEST_TEXT = 16;
export const ELLIPSIS = '…';

function styled(screen: Screen, style: Style | undefined, text: string): string {
  return screen.color && style && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
}

/** One line of text from anywhere, made safe and cut to the screen. */
export function line(screen: Screen, text: string, style?: Style): string {
  return styled(screen, style, clip(printable(text), screen.width));
}

function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), 0);
}

function alignPoints(cells: readonly string[]): string[] {
  const tails = cells.map((cell) => /(\.\d*)?(e[-+]\d+)?$/.exec(cell)?.[0].length ?? 0);
  const longest = largest(tails);
  return cells.map((cell, i) => cell + ' '.repeat(longest - tails[i]));
}

function measure(column: TableColumn, textWidth: number): Measured {
  const fit = (text: string): string => clip(printable(text), textWidth);
  const head = column.head.map(fit);
  const cells =
    column.align === 'point'
      ? alignPoints(column.cells)
      : column.cells.map(column.align === 'left' ? fit : printable);
  return { ...column, head, cells, width: largest([...head, ...cells].map(widthOf)) };
}

function span(columns: readonly Measured[], gap = GAP): number {
  return columns.reduce((sum, { width }) => sum + width + gap, -gap);
}

/** Cuts the longest texts short, as far as is needed and they stay readable. */
function squeeze(screen: Screen, columns: readonly TableColumn[]): Measured[] {
  let measured = columns.map((column) => measure(column, screen.width));
  let limit = largest(measured.map(({ width }) => width));
  while (span(measured) > screen.width && limit > NARROWEST_TEXT) {
    limit = Math.max(NARROWEST_TEXT, Math.floor(limit * 0.9));
    measured = measured.map((column, i) =>
      column.width > limit ? measure(columns[i], limit) : column,
    );
  }
  return measured;
}

function draw(screen: Screen, columns: readonly Measured[], gap = GAP): string[] {
  const [{ head, cells }] = columns;
  // Cutting a line short would split its escape sequences.
  const overflows = span(columns, gap) > screen.width;
  return Array.from({ length: head.length + cells.length }, (_, row) => {
    const parts = columns.map((column) => {
      const text = row < head.length ? column.head[row] : column.cells[row - head.length];
      const style = row >= head.length ? column.style : row === 0 ? 'bold' : 'dim';
      const shown = overflows ? text : styled(screen, style, text);
      const padding = ' '.repeat(column.width - widthOf(text));
      return column.align === 'left' ? shown + padding : padding + shown;
    });
    const text = parts.join(' '.repeat(gap)).trimEnd();
    return overflows ? clip(text, screen.width) : text;
  });
}

/** Columns that do not fit go on in further blocks, each of which repeats the first. */
export function table(screen: Screen, columns: readonly TableColumn[]): string[] {
  const measured = squeeze(screen, columns);
  const gap = [GAP, 1].find((tried) => span(measured, tried) <= screen.width);
  if (gap) return draw(screen, measured, gap);
  const [labels, ...rest] = measured;
  const blocks = [[labels]];
  for (const column of rest) {
    const block = blocks[blocks.length - 1];
    if (block.length === 1 || span([...block, column]) <= screen.width) block.push(column);
    else blocks.push([labels, column]);
  }
  return blocks.flatMap((block, i) => [...(i ? [''] : []), ...draw(screen, block)]);
}

/**
 * A table that leaves out its middle columns to fit. The first holds labels. If some are `omitted`
 * already, they are from the very middle of the others.
 */
export function abridgedTable(
  screen: Screen,
  columns: readonly TableColumn[],
  omitted: boolean,
): { lines: string[]; shown: number } {
  const [labels, ...rest] = squeeze(screen, columns);
  if (!omitted && (rest.length < 2 || span([labels, ...rest]) <= screen.width))
    return { lines: draw(screen, [labels, ...rest]), shown: rest.length };
  const dots: Measured = {
    head: labels.head.map(() => ELLIPSIS),
    cells: labels.cells.map(() => ELLIPSIS),
    align: 'left',
    style: 'dim',
    width: 1,
  };
  const ends = (count: number): Measured[] => [
    labels,
    ...rest.slice(0, Math.ceil(count / 2)),
    dots,
    ...rest.slice(rest.length - Math.floor(count / 2)),
  ];
  let shown = rest.length;
  while (shown > 1 && span(ends(shown)) > screen.width) shown--;
  return { lines: draw(screen, ends(shown)), shown };
}
