// Boils a function's overloads down to its ways of being called and one list of options.
const ts = require('typescript');

const { ElementFlags, TypeFlags } = ts;

function product(choices) {
  const join = (lists, next) => lists.flatMap((list) => next.map((tail) => [...list, ...tail]));
  return choices.reduce(join, [[]]);
}

/** The parameter lists that a rest parameter stands for. A rest's `type` is that of one item. */
function spread(context, name, type) {
  const { checker, text } = context;
  return text.alternatives(type).flatMap((list) => {
    if (!checker.isTupleType(list))
      return [[{ name: `...${name}`, type: list.getNumberIndexType() }]];
    const { elementFlags, labeledElementDeclarations: labels } = list.target;
    const elements = checker.getTypeArguments(list).map((item, i) => {
      const label = labels?.[i]?.name.getText();
      if (elementFlags[i] & ElementFlags.Variadic) return spread(context, name, item);
      if (elementFlags[i] & ElementFlags.Rest)
        return [[{ name: `...${label ?? name}`, type: item }]];
      const optional = Boolean(elementFlags[i] & ElementFlags.Optional);
      return [[{ name: label ?? (text.isRecord(item) ? 'options' : name), type: item, optional }]];
    });
    return product(elements);
  });
}

function parameterLists(context, signature) {
  const { checker } = context;
  return product(
    signature.parameters.map((symbol) => {
      const [type, node] = [checker.getTypeOfSymbol(symbol), symbol.valueDeclaration];
      if (node.dotDotDotToken) return spread(context, symbol.name, type);
      return [[{ name: symbol.name, type, optional: checker.isOptionalParameter(node) }]];
    }),
  );
}

/** Overloads for operands that override ufuncs, or that are any objects, only repeat the others. */
function mainOverloads(context, signatures) {
  const overloads = signatures
    .filter(({ declaration }) => !/^Overridden/.test(declaration.type?.getText() ?? ''))
    .flatMap((signature) =>
      parameterLists(context, signature).map((list) => ({
        list,
        result: signature.getReturnType(),
      })),
    );
  const typed = overloads.filter(
    ({ list }) => !list.some(({ type }) => type.flags & TypeFlags.Unknown),
  );
  return typed.length > 0 ? typed : overloads;
}

/** Overloads with the same parameter names merge, and one without options joins one that has them. */
function groupOverloads(overloads) {
  const groups = new Map();
  for (const overload of overloads) {
    const key = String(overload.list.map(({ name }) => name).filter((name) => name !== 'options'));
    groups.set(key, [...(groups.get(key) ?? []), overload]);
  }
  return [...groups.values()];
}

function addOptions({ checker }, options, object) {
  for (const symbol of object.getProperties()) {
    const option = options.get(symbol.name) ?? { types: [], description: '' };
    option.types.push(checker.getTypeOfSymbol(symbol));
    option.description ||= ts.displayPartsToString(symbol.getDocumentationComment(checker));
    options.set(symbol.name, option);
  }
}

/** One parameter as all the overloads of a group have it. Its options go into `options`. */
function describeParameter(context, name, group, options) {
  const { text } = context;
  const uses = group.map(({ list }) => list.find((one) => one.name === name));
  const types = uses.flatMap((use) => (use ? text.alternatives(use.type) : []));
  if (name.startsWith('...')) return `${name}: ${text.list(types)}`;
  const optional = uses.some((use) => !use || use.optional);
  const label = optional ? `${name}?` : name;
  const mayHoldOptions = optional || name === 'options' || name === 'settings';
  const objects = types.filter(
    (type) => mayHoldOptions && text.isRecord(type) && !text.isInAlias(type),
  );
  if (objects.length === 0) return `${label}: ${text.of(types)}`;
  for (const object of objects) addOptions(context, options, object);
  const bare = text
    .of(types.filter((type) => !objects.includes(type)))
    .replace(/( \| |^)null$/, '');
  return `${label}: ${bare && `${bare} | `}{…}`;
}

/** `forms` are texts such as `(a: ArrayInput, options?: Axis | {…}): NDArray`. */
function describeCalls(context, signatures) {
  const { text } = context;
  const options = new Map();
  const forms = groupOverloads(mainOverloads(context, signatures)).map((group) => {
    const names = new Set(group.flatMap(({ list }) => list.map(({ name }) => name)));
    const parameters = [...names].map((name) => describeParameter(context, name, group, options));
    return `(${parameters.join(', ')}): ${text.of(group.map(({ result }) => result))}`;
  });
  const described = [...options]
    .map(([name, { types, description }]) => ({ name, type: text.of(types), description }))
    .filter(({ type }) => type !== '' && type !== 'null');
  return { forms, options: described };
}

module.exports = { describeCalls };
