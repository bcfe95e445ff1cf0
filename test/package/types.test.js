// Compiles test/package/types/*.ts, as a strict user would, against the published declarations.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const ts = require('typescript');

test('the declarations give the promised types', () => {
  const command = [
    require.resolve('typescript/bin/tsc'),
    '--project',
    path.join(__dirname, 'types'),
  ];
  const { stdout, status } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  expect({ stdout, status }).toEqual({ stdout: '', status: 0 });
});

test('no public type is any', () => {
  const dist = path.dirname(require.resolve('ndcore'));
  const usesAny = (node) =>
    node.kind === ts.SyntaxKind.AnyKeyword || ts.forEachChild(node, usesAny);
  const parse = (name) =>
    ts.createSourceFile(
      name,
      fs.readFileSync(path.join(dist, name), 'utf8'),
      ts.ScriptTarget.Latest,
    );
  const declarations = fs
    .readdirSync(dist, { recursive: true })
    .filter((name) => name.endsWith('.d.ts'));
  expect(declarations.length).toBeGreaterThan(10);
  expect(declarations.filter((name) => usesAny(parse(name)))).toEqual([]);
});
