// Builds dist/: one CommonJS bundle, which loads several times faster than a tree of files; an ES
// module that re-exports the very same objects; and the type declarations.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

process.chdir(path.join(__dirname, '..'));

const options = {
  entryPoints: ['lib/index.ts'],
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
};

function exportedNames() {
  const { metafile } = esbuild.buildSync({
    ...options,
    format: 'esm',
    write: false,
    metafile: true,
  });
  return Object.values(metafile.outputs)[0].exports;
}

// esbuild exports through getters, which would add a call to every `np.add`.
const PLAIN_EXPORTS = `module.exports = Object.defineProperty({ ...module.exports }, '__esModule', { value: true });`;

execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--emitDeclarationOnly'], {
  stdio: 'inherit',
});
esbuild.buildSync({
  ...options,
  format: 'cjs',
  outfile: 'dist/index.js',
  footer: { js: PLAIN_EXPORTS },
});

// Some names, such as `var`, cannot be declared, only exported.
const names = exportedNames();
fs.writeFileSync('dist/index.d.mts', `export * from './index.js';\n`);
fs.writeFileSync(
  'dist/index.mjs',
  [
    `import { createRequire } from 'node:module';`,
    `const np = createRequire(import.meta.url)('./index.js');`,
    ...names.map((name) => `const $${name} = np.${name};`),
    `export { ${names.map((name) => `$${name} as ${name}`).join(', ')} };\n`,
  ].join('\n'),
);
