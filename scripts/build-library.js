// Builds dist/: one CommonJS bundle, which loads several times faster than a tree of files; an ES
// module that re-exports the very same objects; and the type declarations.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { transform } = require('esbuild');
const { rollup } = require('rollup');

process.chdir(path.join(__dirname, '..'));

function compile() {
  for (const folder of ['dist', '.cache/lib']) fs.rmSync(folder, { recursive: true, force: true });
  const folders = ['--outDir', '.cache/lib', '--declarationDir', 'dist'];
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), ...folders], {
    stdio: 'inherit',
  });
}

// Start-up time follows the length of the source, and V8 keeps pure ASCII in one byte a character.
const compact = {
  name: 'compact',
  renderChunk: (code) =>
    transform(code, { minifyWhitespace: true, lineLimit: 120, charset: 'ascii' }).then(
      (result) => result.code,
    ),
};

// Rollup keeps `const` and `class` as written, which lets V8 treat them as constants in hot code.
async function bundle() {
  const build = await rollup({
    input: '.cache/lib/index.js',
    external: (id) => id.startsWith('node:'),
    treeshake: false,
    plugins: [compact],
    onwarn(warning) {
      throw new Error(warning.message); // import cycles among them
    },
  });
  const { output } = await build.write({
    file: 'dist/index.js',
    format: 'cjs',
    esModule: true,
    generatedCode: { constBindings: true },
  });
  return output[0].exports;
}

// Some names, such as `var`, cannot be declared, only exported.
function writeModule(names) {
  fs.writeFileSync('dist/index.d.mts', `export * from './index.js';\n`);
  fs.writeFileSync(
    'dist/index.mjs',
    [
      `import np from './index.js';`,
      ...names.map((name) => `const $${name} = np.${name};`),
      `export { ${names.map((name) => `$${name} as ${name}`).join(', ')} };\n`,
    ].join('\n'),
  );
}

compile();
bundle().then(writeModule);
