export { datetimeAsString } from './as-string';
export { datetime64, datetimeData, timedelta64 } from './scalars';
