type WarningType = 'RuntimeWarning' | 'ComplexWarning';

export type Warning = readonly [message: string, type: WarningType | 'print'];

/** Messages can quote a file, so remembering all of them would leak in a server. */
const MOST_REMEMBERED = 1000;

const alreadyShown = new Set<string>();
let collected: Warning[] | undefined;

/** Emits a process warning the first time that a message comes up. */
export function warnOnce(message: string, type: WarningType): void {
  warn(message, type);
}

/** The same, or with `'print'` a line on standard error every time. */
export function warn(message: string, type: Warning[1]): void {
  if (collected) {
    collected.push([message, type]);
  } else if (type === 'print') {
    console.error(`Warning: ${message}`);
  } else if (!alreadyShown.has(message)) {
    const [oldest] = alreadyShown;
    if (alreadyShown.add(message).size > MOST_REMEMBERED) alreadyShown.delete(oldest);
    process.emitWarning(message, type);
  }
}

/** From now on, this thread's warnings go into the returned list instead. */
export function collectWarnings(): Warning[] {
  return (collected = []);
}
