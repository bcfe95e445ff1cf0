// The products' loops for objects. Their code loads at the first such call.
import type { ObjectLoop } from '../gufunc/object-loop';
import { multiplyObjects } from '../object/products';

function productOf(left: 'matrix' | 'vector', right: 'matrix' | 'vector'): ObjectLoop {
  return {
    types: ['object', 'object', 'object'],
    run: (fn, views) => multiplyObjects(fn, views, left === 'vector', right === 'vector'),
  };
}

export const MATMUL_OF_OBJECTS = productOf('matrix', 'matrix');
export const MATVEC_OF_OBJECTS = productOf('matrix', 'vector');
export const VECMAT_OF_OBJECTS = productOf('vector', 'matrix');
export const VECDOT_OF_OBJECTS = productOf('vector', 'vector');
