export { digitize, searchsorted, type SearchsortedOptions } from './search';
