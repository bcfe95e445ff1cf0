// Writes docs/numpy-functions.md from the names that numpy-names.py recorded.
const { anchorOf, code, page, table } = require('./markdown');
const NUMPY = require('./numpy-names.json');

/** Each of NumPy's namespaces, and the start of our names for its members. */
const NAMESPACES = {
  numpy: 'np.',
  'numpy.ndarray': 'NDArray.',
  'numpy.linalg': 'np.linalg.',
  'numpy.random.Generator': 'Generator.',
  'numpy.ma': 'np.ma.',
  'numpy.fft': 'np.fft.',
};

const INTRODUCTION = `Every public name of NumPy ${NUMPY.version} in six namespaces, from its \`__all__\` or a class's
members. A name counts as present if ndcore has it under [the spelling rule](from-numpy.md#spelling),
which does not promise every parameter: the [API reference](api/README.md) has the options.
The lists keep NumPy's spelling.
[Coming from NumPy](from-numpy.md#in-place-of-what-is-missing) says what to write for the common missing ones.`;

function ourSpelling(name) {
  return name.replace(/_+(.?)/g, (_, next) => next.toUpperCase());
}

function allNames(entries) {
  const names = entries.flatMap(({ name, aliases, members = [], kind }) => [
    ...(kind === 'type' ? [] : [name, ...aliases]),
    ...members.map((member) => member.name),
  ]);
  return new Set(names);
}

function compare(namespace, ours) {
  const [names, scalarTypes, modules] = ['names', 'scalarTypes', 'modules'].map(
    (group) => NUMPY[namespace][group]?.split(' ') ?? [],
  );
  const prefix = NAMESPACES[namespace];
  const isPresent = (name) => ours.has(prefix + ourSpelling(name));
  const hasModule = (name) => [...ours].some((one) => one.startsWith(`${prefix}${name}.`));
  return {
    namespace,
    present: names.filter(isPresent),
    missing: names.filter((name) => !isPresent(name)),
    scalarTypes: scalarTypes.filter((name) => !isPresent(name)),
    modules: modules.filter((name) => !hasModule(name)),
  };
}

function list(label, names) {
  const lines = names
    .map(code)
    .join(' ')
    .match(/\S.{0,110}(?= |$)/g);
  return lines && `${label}\n${lines.join('\n')}`;
}

function numpyFunctionsPage(entries) {
  const ours = allNames(entries);
  const results = Object.keys(NAMESPACES).map((namespace) => compare(namespace, ours));
  const counts = results.map(({ namespace, present, missing }) => [
    `[${code(namespace)}](#${anchorOf(namespace)})`,
    present.length,
    missing.length,
  ]);
  return page([
    '# Which NumPy functions exist',
    INTRODUCTION,
    table(['Namespace', 'Present', 'Missing'], counts),
    'The counts leave out modules and scalar types, which are listed apart.',
    results.map(({ namespace, present, missing, scalarTypes, modules }) => [
      `## ${namespace}`,
      list('**Present:**', present),
      list('**Missing:**', missing),
      list('**Missing modules:**', modules),
      list('**Missing scalar types** (a [dtype](dtypes.md) is a string here):', scalarTypes),
    ]),
  ]);
}

module.exports = { numpyFunctionsPage };
