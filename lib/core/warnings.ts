const alreadyShown = new Set<string>();

/** Emits a process warning the first time that a message comes up. */
export function warnOnce(message: string, type: 'RuntimeWarning' | 'ComplexWarning'): void {
  if (alreadyShown.has(message)) return;
  alreadyShown.add(message);
  process.emitWarning(message, type);
}
