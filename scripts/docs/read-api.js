// Reads the public interface and its TSDoc from lib/, as a list of entries.
const path = require('node:path');
const ts = require('typescript');
const { describeCalls } = require('./calls');
const { isOurs, memberName, TypeText } = require('./type-text');

const { SymbolFlags } = ts;
const ROOT = path.join(__dirname, '../..');

/** Unions that are not exported, but too common to spell out in every signature. */
const SHORTHANDS = {
  Integer: 'core/arguments.ts',
  Axis: 'ufunc/reduce.ts',
  TypedArray: 'dtype/typed-arrays.ts',
};

/** Ufuncs whose members, taken together, are those that any ufunc can have. */
const SAMPLE_UFUNCS = ['add', 'less', 'matmul'];

/** Signatures that no rule makes readable, mostly because their types are computed from an argument's. */
const WRITTEN_FORMS = {
  'Broadcast.next': ['(): IteratorResult<Element[]>'],
  'MaskedArray.set': [
    '(...indices: (Index | MaskedArray)[], value: MaskedInput | object | null): void',
  ],
  'NDArray.set': ['(...indices: Index[], value: ArrayInput | object | null): void'],
  'NDIter.next': ['(): IteratorResult<NDArray | NDArray[]>'],
  'NDIter.return': ['(): IteratorResult<NDArray | NDArray[]>'],
  'np.gradient': ['(f: ArrayInput, ...spacings: ArrayInput[], options?: {…}): NDArray | NDArray[]'],
  'np.fuse': [
    '(fn: (...args: NDArray[]) => NDArray | NDArray[] | Element, options?: string | {…}): Fused',
  ],
  'np.loadExtension': ['(define: (table: unknown) => unknown): Record<string, Ufunc>'],
  'np.promises.call': [
    '(f: Function, ...args: Parameters<typeof f>): Promise<ReturnType<typeof f>>',
  ],
  'np.scope': ['(body: () => T): T'],
  'np.unblock': ['(a: ArrayInput, shapes: Nested<Integer[]>): Nested<NDArray>'],
  'np.unique': ['(ar: ArrayInput, options?: boolean | {…}): NDArray | NDArray[]'],
  'np.vectorize': [
    '(fn: Function, options?: DTypeLike[] | string | {…}): (...args: ArrayInput[]) => NDArray | NDArray[]',
  ],
};

function openLibrary() {
  const { config } = ts.readConfigFile(path.join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  // Most of the text to parse is the comments of JavaScript's and Node's declarations.
  host.getSourceFile = (file, settings) => {
    const { ParseAll, ParseNone } = ts.JSDocParsingMode;
    const jsDocParsingMode = file.endsWith('.d.ts') ? ParseNone : ParseAll;
    return ts.createSourceFile(file, host.readFile(file), { ...settings, jsDocParsingMode });
  };
  const program = ts.createProgram([path.join(ROOT, 'lib/index.ts')], options, host);
  const checker = program.getTypeChecker();
  const moduleOf = (file) =>
    checker.getSymbolAtLocation(program.getSourceFile(path.join(ROOT, 'lib', file)));
  return { checker, moduleOf };
}

function commentOf(symbol, checker) {
  // Each overload of a function may have a comment of its own. The first speaks for them all.
  const [first] =
    symbol.flags & SymbolFlags.Function ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
  const parts = (first ?? symbol).getDocumentationComment(checker);
  const examples = symbol.getJsDocTags(checker).filter(({ name }) => name === 'example');
  return {
    description: ts.displayPartsToString(parts).replace(/\{@link ([^} ]+) ?\}/g, '`$1`'),
    example: examples.map((tag) => ts.displayPartsToString(tag.text)).join('\n'),
  };
}

function isPublic(symbol) {
  if (!isOurs(symbol) || /^#|^__@(?!iterator|dispose|toPrimitive|arrayUfunc)/.test(symbol.name))
    return false;
  return symbol.declarations.some((node) => {
    const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier;
    const comments = node.getSourceFile().text.slice(node.pos, node.getStart());
    return !(ts.getCombinedModifierFlags(node) & hidden) && !comments.includes('@internal');
  });
}

function fileOf(symbol) {
  const file = path.relative(
    path.join(ROOT, 'lib'),
    symbol.declarations[0].getSourceFile().fileName,
  );
  return file.replaceAll(path.sep, '/');
}

/** A function with its calls, or anything else with its type. */
function readValue(context, symbol, name) {
  const { checker, text } = context;
  const type = checker.getTypeOfSymbol(symbol);
  const entry = { name, file: fileOf(symbol), ...commentOf(symbol, checker) };
  const calls = checker.getNonNullableType(type).getCallSignatures();
  if (calls.length === 0) return { ...entry, kind: 'value', type: text.of(type) };
  const family = type.getProperty('nin') && (type.getProperty('signature') ? 'gufunc' : 'ufunc');
  const { forms, options } = describeCalls(context, calls);
  return { ...entry, kind: 'function', family, forms: WRITTEN_FORMS[name] ?? forms, options };
}

function readMembers(context, symbols, owner) {
  return symbols.filter(isPublic).map((symbol) => {
    const key = memberName(symbol);
    const name = key.startsWith('[') ? `${owner}${key}` : `${owner}.${key}`;
    return { ...readValue(context, symbol, name), key };
  });
}

/** A union of literals is spelled out. Another alias is shown as written, if a reader can look up all that it names. */
function definitionOf({ text, typeNames }, symbol, type) {
  if (type.isUnion() && type.types.every((one) => one.isLiteral()))
    return text.of(type, symbol.name);
  const [node] = symbol.declarations;
  const written = node.type
    .getText()
    .replace(/\s+/g, ' ')
    .replace(/^\| |(?<=\[) |, (?=\])/g, '');
  const named = written.match(/\b[A-Z]\w*/g) ?? [];
  return named.every((name) => typeNames.has(name) || name in globalThis) ? written : '';
}

function readType(context, symbol, name) {
  const { checker, text } = context;
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const entry = { name, file: fileOf(symbol), ...commentOf(symbol, checker) };
  if (symbol.flags & SymbolFlags.TypeAlias && !text.isRecord(type))
    return { ...entry, kind: 'type', definition: definitionOf(context, symbol, type), members: [] };
  const kind = symbol.flags & SymbolFlags.Class ? 'class' : 'type';
  const base = type.getBaseTypes()?.find((one) => one.symbol?.flags & SymbolFlags.Class);
  const isError = type.getProperty('stack') !== undefined;
  const own = type
    .getProperties()
    .filter((member) => !isError && !base?.getProperties().includes(member));
  return { ...entry, kind, members: readMembers(context, own, symbol.name) };
}

/** Every export, those of namespaces too, as `[name, symbol, whether it is only a type]`. */
function listExports(checker, module, prefix) {
  return checker.getExportsOfModule(module).flatMap((exported) => {
    const isAlias = exported.flags & SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const name = `${prefix}.${exported.name}`;
    if (symbol.flags & SymbolFlags.ValueModule) return listExports(checker, symbol, name);
    if (!isPublic(symbol)) return [];
    const isType =
      !(symbol.flags & SymbolFlags.Value) ||
      exported.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    return [{ name, symbol, isType }];
  });
}

/** Its members repeat the synchronous functions, so they are only named. */
function readPromises(context, symbol, name) {
  const type = context.checker.getTypeOfSymbol(symbol);
  return {
    name,
    file: fileOf(symbol),
    ...commentOf(symbol, context.checker),
    kind: 'value',
    memberNames: type.getProperties().map(memberName).sort(),
    members: readMembers(context, [type.getProperty('call')], name),
  };
}

function readExport(context, { name, symbol, isType }) {
  if (isType) return { ...readType(context, symbol, name), kind: 'type' };
  if (symbol.flags & SymbolFlags.Class) return readType(context, symbol, name);
  if (name === 'np.promises') return readPromises(context, symbol, name);
  const entry = readValue(context, symbol, name);
  const isGroup = /^Object\.freeze\(\{/.test(symbol.valueDeclaration.initializer?.getText() ?? '');
  if (!isGroup) return entry;
  const members = context.checker.getTypeOfSymbol(symbol).getProperties();
  return { ...entry, type: '', members: readMembers(context, members, name) };
}

function readUfuncMembers(context, exports) {
  const members = new Map();
  for (const name of SAMPLE_UFUNCS) {
    const { symbol } = exports.find((one) => one.name === `np.${name}`);
    for (const member of context.checker.getTypeOfSymbol(symbol).getProperties())
      if (!members.has(member.name)) members.set(member.name, member);
  }
  return readMembers(context, [...members.values()], 'ufunc');
}

function readApi() {
  const { checker, moduleOf } = openLibrary();
  const exports = listExports(checker, moduleOf('index.ts'), 'np');
  const shorthands = Object.entries(SHORTHANDS).map(([name, file]) =>
    checker.tryGetMemberInModuleExports(name, moduleOf(file)),
  );
  const symbols = [...exports.map(({ symbol }) => symbol), ...shorthands];
  const unions = symbols.filter(
    (symbol) =>
      symbol.flags & SymbolFlags.TypeAlias &&
      symbol.name !== 'Integer' &&
      (symbol.name === 'Element' ||
        (!symbol.declarations[0].typeParameters &&
          checker.getDeclaredTypeOfSymbol(symbol).isUnion())),
  );
  const typeNames = new Set(symbols.map(({ name }) => name));
  const context = { checker, text: new TypeText(checker, unions), typeNames };

  // Of the names of one thing, the main one is the shortest that its declaration has, or else the first.
  const entries = [...new Set(exports.map(({ symbol }) => symbol))].map((symbol) => {
    const named = exports.filter((one) => one.symbol === symbol);
    const declared = named.filter(({ name }) => name.endsWith(`.${symbol.name}`));
    const [main] = [...declared.sort((a, b) => a.name.length - b.name.length), ...named];
    const aliases = named.filter((one) => one !== main).map(({ name }) => name);
    return { ...readExport(context, main), aliases };
  });
  const ufunc = entries.find(({ name }) => name === 'np.Ufunc');
  ufunc.members = readUfuncMembers(context, exports);
  const unexported = shorthands.map((symbol) => readType(context, symbol, symbol.name));
  return [...entries, ...unexported.map((entry) => ({ ...entry, aliases: [] }))];
}

module.exports = { readApi, ROOT };
