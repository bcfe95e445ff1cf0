// File names as arguments and in errors.
import { fileURLToPath } from 'node:url';
import { getSystemErrorMap, types } from 'node:util';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';

export function isPath(value: unknown): value is string | URL {
  return typeof value === 'string' || value instanceof URL;
}

export function readPath(fn: string, value: unknown): string {
  if (!isPath(value))
    throw new TypeError(`${fn}: 'file' must be a path or a file URL, not ${describe(value)}`);
  const path = typeof value === 'string' ? value : pathOfUrl(fn, value);
  if (path.includes('\0')) throw new ValueError(`${fn}: a path cannot hold a null character`);
  return path;
}

function pathOfUrl(fn: string, url: URL): string {
  try {
    return fileURLToPath(url);
  } catch (cause) {
    throw new TypeError(`${fn}: the URL ${describe(url.href)} does not name a local file`, {
      cause,
    });
  }
}

/** Adds the function and the path to the system's errors, which keep their `code`. */
export function namingErrors<T>(fn: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (!types.isNativeError(cause) || !('syscall' in cause)) throw cause;
    // After the comma Node names the call and its file, which may be a temporary one.
    const error = new Error(`${fn}: '${path}': ${cause.message.split(', ')[0]}`, { cause });
    throw Object.assign(error, cause, { path });
  }
}

/** The error that Node would throw for a number from the addon: `errno`, or Windows's own code. */
export function systemError(syscall: string, number: number): Error {
  const isWindows = process.platform === 'win32';
  const known = isWindows ? undefined : getSystemErrorMap().get(-number);
  const [code, text] = known ?? ['UNKNOWN', `system error ${number}`];
  return Object.assign(new Error(`${code}: ${text}, ${syscall}`), {
    errno: -number,
    code,
    syscall,
  });
}
