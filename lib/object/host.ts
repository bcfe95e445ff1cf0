// All that the family is made of, as functions, so that it loads with the first object array.
export { callOnObjects, testObjects } from './call';
export { assignObjects, completeFromObjects } from './casts';
export { foldAlong, reduceObjects } from './folds';
export { box, objectsFromValues } from './from-values';
export { applyAtObjects, gatherObjects, scatterObjects } from './indexing';
export { gufuncOnObjects } from './products';
export { objectStyle } from './style';
