/** What each fused function was made from, for the overrides that run it step by step. */
export const bodyOf = new WeakMap<object, (...args: unknown[]) => unknown>();
