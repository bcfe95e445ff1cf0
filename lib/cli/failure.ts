// Errors as the one line that the user sees.
import { getSystemErrorMap } from 'node:util';

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** An error that already says which file it is about. */
class FileError extends Error {}

/** The cause, without the name of the library's function, which means nothing to a shell's user. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno } = error as NodeJS.ErrnoException;
  const system = errno === undefined ? undefined : getSystemErrorMap().get(errno);
  return system?.[1] ?? error.message.replace(/^(load|save\w*|readCsv|writeCsv|get|field): /, '');
}

export function isBrokenPipe(error: unknown): boolean {
  return error instanceof Error && (error as NodeJS.ErrnoException).code === 'EPIPE';
}

/** Puts the name of what `action` works on before its errors. */
export function about<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (isBrokenPipe(cause) || cause instanceof UsageError || cause instanceof FileError)
      throw cause;
    const reason = reasonOf(cause).replace(`'${subject}': `, '');
    throw new FileError(`${subject}: ${reason}`, { cause });
  }
}

export function readWhole(text: string, flag: string, least: number, most = Infinity): number {
  if (/^\d{1,15}$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = `from ${least}${most < Infinity ? ` to ${most}` : ''}`;
  throw new UsageError(`--${flag} must be a whole number ${range}, not '${text}'`);
}
