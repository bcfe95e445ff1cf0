// The public `linalg` namespace.
export { LinAlgError } from '../core/errors';
