type WarningType = 'RuntimeWarning' | 'ComplexWarning';

export type Warning = readonly [message: string, type: WarningType | 'print'];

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
    alreadyShown.add(message);
    process.emitWarning(message, type);
  }
}

/** From now on, this thread's warnings go into the returned list instead. */
export function collectWarnings(): Warning[] {
  return (collected = []);
}
