// Values as Python writes them, for printing and for .npy headers.

// Built on first use, since Unicode properties are slow to load.
let special: RegExp | undefined;

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

function hexEscape(point: number): string {
  const [letter, digits] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
  return `\\${letter}${point.toString(16).padStart(digits, '0')}`;
}

function quoted(text: string, pattern: RegExp): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = text.replace(pattern, (character) => {
    if (character === '"' || character === "'") return character === quote ? "\\'" : character;
    return SHORT_ESCAPES[character] ?? hexEscape(character.codePointAt(0) as number);
  });
  return quote + escaped + quote;
}

export function pythonString(text: string): string {
  special ??= new RegExp(String.raw`[\\'"\p{C}]|(?! )\p{Z}`, 'gu');
  return quoted(text, special);
}

/** `text` has a character for each byte. */
export function pythonBytes(text: string): string {
  return `b${quoted(text, /[\\'"]|[^ -~]/g)}`;
}

export function pythonTuple(items: readonly (string | number)[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

export function pythonList(items: readonly (string | number)[]): string {
  return `[${items.join(', ')}]`;
}
