// What passes between the main thread, which owns the terminal, and the worker, which does the work.
import type { Request } from './arguments';
import type { Screen } from './table';

export interface Job {
  readonly request: Request;
  readonly screen: Screen;
  /** A folder that the worker may create, and that the main thread removes. */
  readonly scratch: string;
  /** Its element becomes 1 once the progress bar is gone for good. */
  readonly quiet: Int32Array;
}

export interface Stage {
  readonly label: string;
  /** Absent if nobody can know how much there is to do. */
  readonly total?: number;
  /** Whether the work is counted in bytes. */
  readonly inBytes?: boolean;
  /** A folder in which the growth of the library's temporary file tells the progress. */
  readonly writesIn?: string;
}

export interface Outcome {
  readonly lines: readonly string[];
  readonly notes: readonly string[];
  readonly failure?: { readonly message: string; readonly status: number };
}

export type Message =
  | { readonly type: 'stage'; readonly stage: Stage }
  | { readonly type: 'advance'; readonly done: number }
  | { readonly type: 'folder'; readonly folder: string }
  | { readonly type: 'quiet' }
  | { readonly type: 'end'; readonly outcome: Outcome };
