import './family';

export type { FieldSpec, RecordSpec } from '../dtype/record-spec';
export { fromRecords } from './from-records';
