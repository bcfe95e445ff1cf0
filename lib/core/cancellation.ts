// Lets long JavaScript loops on a runner notice an abort, as the core's loops do.
let flag: Int32Array | undefined;

export function watchForAbort(abortFlag: Int32Array): void {
  flag = abortFlag;
}

export function checkCancelled(): void {
  if (flag && Atomics.load(flag, 0) !== 0) throw new Error('the call was cancelled');
}
