/** The key, for `Symbol.for`, of the member of `np.promises` that makes a thread a runner. */
export const SERVE = 'ndcore.serve';
