// How text is split into fields, as native/delimited/tokenizer.h has it.
import type { Request } from '../core/request';

export const MAX_MARKER_BYTES = 32;
export const MAX_COMMENTS = 16;

export interface Dialect {
  /** Empty for runs of white space. */
  readonly delimiter: string;
  /** Empty for none. */
  readonly quote: string;
  readonly comments: readonly string[];
  /** Whether spaces may come before an opening quote. */
  readonly quotesAfterSpaces: boolean;
  /** Whether a line of white space alone makes no row, whatever the delimiter. */
  readonly skipsBlankLines?: boolean;
}

export function putMarker(request: Request, marker: string): void {
  const bytes = Buffer.from(marker);
  request.put(bytes.length);
  for (const byte of bytes) request.put(byte);
}

export function putDialect(request: Request, dialect: Dialect): void {
  putMarker(request, dialect.delimiter);
  putMarker(request, dialect.quote);
  request.put(dialect.comments.length);
  for (const comment of dialect.comments) putMarker(request, comment);
  request.put(Number(dialect.quotesAfterSpaces));
  request.put(Number(dialect.skipsBlankLines ?? false));
}
