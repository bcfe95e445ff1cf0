// How the cells of a table are written, as native/delimited/csv_cell.h has it.
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { lineAt, partOf } from '../text-files/bytes';
import { type Dialect, putDialect, putMarker } from '../text-files/dialect';

export const FN = 'readCsv';

export interface Format extends Dialect {
  readonly width: number;
  /** Whether a row that begins with # and has too few cells is a comment. */
  readonly skipsRemarks: boolean;
  /** `undefined` leaves a mark open. */
  readonly decimal: string | undefined;
  readonly thousands: string | null | undefined;
  readonly missingWords: readonly string[];
}

/** The bytes of a file from `start` to `end`. */
export interface Span {
  readonly text: NDArray;
  readonly start: number;
  readonly end: number;
}

/** A message that is put together only if it is shown, since counting lines takes time. */
export type Notes = (() => string)[];

export function requestFor({ text, start, end }: Span, format: Format): Request {
  const { decimal, thousands, missingWords } = format;
  const request = new Request(FN);
  request.putArray(partOf(text, start, end));
  putDialect(request, format);
  request.put(format.width);
  request.put(Number(format.skipsRemarks));
  request.put(decimal?.charCodeAt(0) ?? 0);
  request.put(thousands === null ? 1 : (thousands?.charCodeAt(0) ?? 0));
  request.put(missingWords.length);
  for (const word of missingWords) putMarker(request, word);
  return request;
}

/** The offset after some lines, and then some rows that hold data. */
export function offsetAfter(span: Span, format: Format, lines: number, rows: number): number {
  const request = requestFor(span, format);
  request.put(Math.min(lines, Number.MAX_SAFE_INTEGER));
  request.put(Math.min(rows, Number.MAX_SAFE_INTEGER));
  request.invoke(operations.skipCsvRows);
  return span.start + request.take();
}

export function lineOf({ text }: Span, offset: number): number {
  return lineAt(FN, text, offset);
}
