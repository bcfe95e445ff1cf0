// A Rollup plugin that keeps parts of lib/ out of the start-up. Parsing is most of that time, so they
// become chunks that load on first use. A part is a file or a folder.
//
// A function that is imported from a part is replaced by one that loads it and passes the call on. A
// namespace that is exported from one gets a getter for each member. Anything else, such as a class, is
// imported as written, and so loads with its importer.
const fs = require('node:fs');
const path = require('node:path');

const FORWARDERS = '\0forwarders:';
const NAMESPACE = '\0namespace:';

const RUNTIME = path.join(__dirname, 'deferred-runtime.mjs');

const nameOf = (node) => node.name ?? node.value;

/** `factories` names the functions whose results count as functions too. */
function deferModules(root, parts, factories) {
  const partOf = (id) => {
    const name = path.relative(root, id).replaceAll(path.sep, '/');
    return parts.find((part) => name === `${part}.js` || name.startsWith(`${part}/`));
  };
  const resolve = (source, importer) => path.resolve(path.dirname(importer), `${source}.js`);

  /** For each name that a module exports, whether it is a plain function. */
  function exportsOf(context, id) {
    const found = new Map();
    const { body } = context.parse(fs.readFileSync(id, 'utf8'));
    const functions = body
      .map((node) => node.declaration ?? node)
      .flatMap((node) => node.declarations ?? node)
      .filter(
        ({ type, init }) =>
          type === 'FunctionDeclaration' || factories.includes(init?.callee?.name),
      )
      .map((node) => node.id.name);
    for (const node of body.filter(({ type }) => type.startsWith('Export'))) {
      const from = node.source && exportsOf(context, resolve(node.source.value, id));
      const isFunction = (name) => (from ? from.get(name) : functions.includes(name));
      if (node.exported) found.set(nameOf(node.exported), false);
      else if (node.type === 'ExportAllDeclaration')
        from.forEach((is, name) => found.set(name, is));
      for (const { local, exported } of node.specifiers ?? [])
        found.set(nameOf(exported), isFunction(nameOf(local)));
      for (const { id: declared } of node.declaration?.declarations ?? [node.declaration ?? {}])
        if (declared) found.set(declared.name, isFunction(declared.name));
    }
    return found;
  }

  /** What stands for an import or re-export of the deferred module `target`. */
  function redirect(context, node, target) {
    const from = (id) => `from ${JSON.stringify(id)};`;
    if (node.exported)
      return `export { default as ${node.exported.name} } ${from(NAMESPACE + target)}`;
    const available = exportsOf(context, target);
    const keyword = node.type === 'ImportDeclaration' ? 'import' : 'export';
    const pairs =
      node.specifiers?.map(({ imported, local, exported }) =>
        (imported ? [imported, local] : [local, exported]).map(nameOf),
      ) ?? [...available.keys()].map((name) => [name, name]);
    return pairs
      .map(
        ([name, alias]) =>
          `${keyword} { ${name} as ${alias} } ${from(available.get(name) ? FORWARDERS + target : target)}`,
      )
      .join('\n');
  }

  function generate(context, id) {
    const target = id.slice(id.indexOf(':') + 1);
    const names = [...exportsOf(context, target)];
    const chunk = context.emitFile({
      type: 'chunk',
      id: target,
      name: path.relative(root, target).slice(0, -3).replaceAll(path.sep, '-'),
      preserveSignature: 'allow-extension',
      implicitlyLoadedAfterOneOf: [path.join(root, 'index.js')],
    });
    const loader = `import { forward, forwardNamespace } from ${JSON.stringify(RUNTIME)};
      const load = () => require(import.meta.ROLLUP_FILE_URL_${chunk});`;
    if (id.startsWith(NAMESPACE)) {
      const members = names.map(([name]) => name).sort();
      return `${loader} export default forwardNamespace(load, '${members.join(' ')}');`;
    }
    const forwarders = names
      .filter(([, isFunction]) => isFunction)
      .map(([name]) => `const $${name} = forward(load, '${name}'); export { $${name} as ${name} };`);
    return [loader, ...forwarders].join('\n');
  }

  return {
    name: 'defer-modules',
    resolveId: (source) => (source.startsWith('\0') ? source : null),
    load(id) {
      return id.startsWith('\0') ? generate(this, id) : null;
    },
    transform(code, id) {
      if (id.startsWith('\0')) return null;
      for (const node of this.parse(code).body.reverse()) {
        const isByName = node.specifiers?.every(({ type }) =>
          /^(Import|Export)Specifier$/.test(type),
        );
        if (!node.source?.value.startsWith('.') || isByName === false) continue;
        const target = resolve(node.source.value, id);
        const crosses = partOf(target) && partOf(target) !== partOf(id);
        // An import without names is there for its effects.
        if (!crosses || node.specifiers?.length === 0) continue;
        code = code.slice(0, node.start) + redirect(this, node, target) + code.slice(node.end);
      }
      return code;
    },
    resolveFileUrl: ({ fileName }) => JSON.stringify(`./${fileName}`),
  };
}

module.exports = { deferModules };
