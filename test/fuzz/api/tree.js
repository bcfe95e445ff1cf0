// An argument is held as a tree, so that a part of it can be changed: a list or a plain object
// stands for a literal, and a string is source code.

function render(tree) {
  if (typeof tree === 'string') return tree;
  if (Array.isArray(tree)) return `[${tree.map(render).join(', ')}]`;
  const keyOf = (key) => (/^[a-z]\w*$/i.test(key) ? key : `[${JSON.stringify(key)}]`);
  const entries = Object.entries(tree).map(([key, value]) => `${keyOf(key)}: ${render(value)}`);
  return `{ ${entries.join(', ')} }`;
}

/** The tree of a primitive, or of lists and plain objects of them. */
function treeOf(value) {
  if (Array.isArray(value)) return value.map(treeOf);
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, treeOf(item)]));
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

const literal = (value) => render(treeOf(value));
const isOptions = (tree) => typeof tree === 'object' && !Array.isArray(tree);

const NO_PATH = /^([-\d[{]|(held|filled|noise)\(|(true|false|null|undefined|"\w*")$)/;

/** Any argument that might be a path goes through `inside`. */
function renderArguments(args) {
  const confined = (source) => (NO_PATH.test(source) ? source : `inside(${source})`);
  return args.map(render).map(confined).join(', ');
}

module.exports = { isOptions, literal, render, renderArguments, treeOf };
