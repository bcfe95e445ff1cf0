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

export function pythonString(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  special ??= new RegExp(String.raw`[\\'"\p{C}]|(?! )\p{Z}`, 'gu');
  const escaped = text.replace(special, (character) => {
    if (character === '"' || character === "'") return character === quote ? "\\'" : character;
    return SHORT_ESCAPES[character] ?? hexEscape(character.codePointAt(0) as number);
  });
  return quote + escaped + quote;
}

export function pythonTuple(items: readonly (string | number)[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

export function pythonList(items: readonly (string | number)[]): string {
  return `[${items.join(', ')}]`;
}
