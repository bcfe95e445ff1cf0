import './family';

export { datetimeAsString, type DatetimeAsStringOptions } from './as-string';
export { datetime64, datetimeData, timedelta64, type TimeUnitOption } from './scalars';
