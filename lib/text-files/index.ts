export { savetxt, type SavetxtOptions } from './savetxt';
