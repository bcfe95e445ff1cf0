// The public `random` namespace.
export { defaultRng, Generator } from './generator';
export type { Seed } from './seed';
export type { GeneratorState } from './state';
