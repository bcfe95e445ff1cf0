// The public `linalg` namespace.
export { LinAlgError } from '../core/errors';
export { matrixPower } from './matrix-power';
export { norm } from './norm';
export { cholesky, det, inv, slogdet, solve } from './square';
export { eigh, eigvalsh } from './eigh';
export { lstsq, matrixRank, pinv } from './least-squares';
export { qr } from './qr';
export { svd, svdvals } from './svd';
