// The public `linalg` namespace.
export { LinAlgError } from '../core/errors';
export { matrixPower } from './matrix-power';
export { cholesky, det, inv, slogdet, solve } from './square';
