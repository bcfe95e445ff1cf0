export { writeCsv, type WriteCsvOptions } from './write-csv';
export { readCsv } from './read-csv';
export type { ReadCsvOptions } from './read-options';
