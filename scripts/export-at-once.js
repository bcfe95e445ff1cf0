// A Rollup plugin that makes the exports of CommonJS chunks cheap to load.
//
// Rollup ends a chunk with one assignment per export, which takes V8 quadratic time, so they become
// one literal. The public names are listed only once: the core makes their object, and the entry
// passes it on.
const ASSIGNMENT = /^exports\.([\w$]+) = ([\w$.]+);$/;
const FORWARDER = /const (\$[\w$]+) = [\w$.]*forward\([\w$]+, '(\w+)'\);/g;
const MARKER = `Object.defineProperty(exports, '__esModule', { value: true });`;

/** A chunk's code without the closing assignments, and the value that each gives to a name. */
function takeApart({ code }) {
  const lines = code.trimEnd().split('\n');
  const assignments = lines.splice(lines.findLastIndex((line) => !ASSIGNMENT.test(line)) + 1);
  const members = new Map(assignments.map((line) => ASSIGNMENT.exec(line).slice(1)));
  return { body: lines.join('\n'), members };
}

function literalOf(members, ...more) {
  const listed = [...members].map(([name, value]) => (name === value ? name : `${name}: ${value}`));
  return `{ ${[...listed, ...more]} }`;
}

// An exported variable that changes lives in `exports`, which must stay the object that others see.
function putTogether({ body, members }) {
  return /\bexports\.[\w$]/.test(body)
    ? `${body}\nexports = module.exports = ${literalOf(members, '...exports')};`
    : `${body}\nmodule.exports = ${literalOf(members)};`;
}

/** Each function of a deferred part has a forwarder, though most are the part's own business. */
function withoutUnusedForwarders(code) {
  const uses = new Map();
  for (const name of code.match(/\$[\w$]+/g) ?? []) uses.set(name, (uses.get(name) ?? 0) + 1);
  return code.replace(FORWARDER, (declaration, name) => (uses.get(name) === 1 ? '' : declaration));
}

function exportAtOnce(entryFile, coreFile) {
  return {
    name: 'export-at-once',
    generateBundle(_, { [entryFile]: entry, [coreFile]: core, ...others }) {
      const { body, members } = takeApart(core);
      const library = [...takeApart(entry).members].map(([name, value]) => [
        name,
        members.get(value.split('.')[1]),
      ]);
      if (library.filter(([, value]) => value).length !== entry.exports.length)
        throw new Error(`${entryFile} must take all its exports from ${coreFile}`);

      const parts = Object.values(others);
      // A part that the core also imports as written ends up in it, where its forwarders then look.
      const wanted = new Set([
        ...parts.flatMap((part) => part.importedBindings[coreFile] ?? []),
        ...[core, ...parts].flatMap(({ code }) => [...code.matchAll(FORWARDER)].map((m) => m[2])),
      ]);
      const internals = new Map([...members].filter(([name]) => wanted.has(name)));
      internals.set('$library', literalOf(library));
      core.code = withoutUnusedForwarders(putTogether({ body, members: internals }));
      entry.code = `'use strict';
        module.exports = require('./${coreFile}').$library;
        ${MARKER.replace('exports', 'module.exports')}`;
      for (const part of parts) part.code = withoutUnusedForwarders(putTogether(takeApart(part)));
    },
  };
}

module.exports = { exportAtOnce };
