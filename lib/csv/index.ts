export { readCsv } from './read-csv';
export type { ReadCsvOptions } from './read-options';
