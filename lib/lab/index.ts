// Special functions, statistics and filters, as ufuncs and gufuncs.
export * from './curves';
export * from './special';
export * from './search';
export * from './statistics';
export * from './sequences';

export { gendot } from './gendot';
export { ufuncInspector } from './inspector';
