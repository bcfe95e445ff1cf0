// The flags that override what `readCsv` guesses.
import type { CsvFlag } from './flags';

function character(text: string): string {
  return text === 'tab' || text === '\\t' ? '\t' : text;
}

// prettier-ignore
export const CSV_FLAGS: readonly CsvFlag[] = [
  { name: 'delimiter', short: 'd', value: 'CHAR', option: 'delimiter', read: character, help: "What separates fields, such as ';' or tab" },
];

export function withFlagNames(message: string): string {
  return message;
}
