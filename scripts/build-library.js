// Builds dist/: a CommonJS bundle, with parts that load on first use; an ES
// module that re-exports the very same objects; the type declarations; and the command.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { transform } = require('esbuild');
const { rollup } = require('rollup');
const { deferModules } = require('./defer-modules');
const { DEFERRED, FUNCTION_FACTORIES } = require('./deferred-parts');
const { exportAtOnce } = require('./export-at-once');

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
  async generateBundle(_, chunks) {
    const settings = { minifyWhitespace: true, lineLimit: 120, charset: 'ascii' };
    for (const chunk of Object.values(chunks))
      chunk.code = (await transform(chunk.code, settings)).code;
  },
};

// Besides the public interface, the command uses these modules, which get chunks with known names.
const LIBRARY = path.resolve('.cache/lib/index.js');
const SHARED = new Map(
  ['io/npy-header', 'io/replace-file', 'io/source', 'csv/write-csv'].map((name) => [
    path.resolve(`.cache/lib/${name}.js`),
    `part-${name.replace('/', '-')}.js`,
  ]),
);

const exposeShared = {
  name: 'expose-shared',
  buildStart() {
    for (const [id, fileName] of SHARED) {
      const loading = {
        preserveSignature: 'allow-extension',
        implicitlyLoadedAfterOneOf: [LIBRARY],
      };
      this.emitFile({ type: 'chunk', id, fileName, ...loading });
    }
  },
};

const linkLibrary = {
  name: 'link-library',
  resolveId(source, importer) {
    if (!importer) return null;
    const target = path.resolve(path.dirname(importer), `${source}.js`);
    const file = target === LIBRARY ? 'index.js' : SHARED.get(target);
    if (file) return { id: `./${file}`, external: true };
    if (path.dirname(target) === path.dirname(importer)) return null;
    throw new Error(`${importer} would bundle a second copy of ${source}`);
  },
};

// Import cycles are among the warnings.
function onwarn(warning) {
  throw new Error(warning.message);
}

// Rollup keeps `const` and `class` as written, which lets V8 treat them as constants in hot code.
async function bundle() {
  const build = await rollup({
    input: '.cache/lib/index.js',
    external: (id) => id.startsWith('node:'),
    treeshake: false,
    plugins: [
      deferModules(path.resolve('.cache/lib'), DEFERRED, FUNCTION_FACTORIES),
      exposeShared,
      exportAtOnce('index.js', 'core.js'),
      compact,
    ],
    onwarn,
  });
  const { output } = await build.write({
    dir: 'dist',
    chunkFileNames: ({ moduleIds }) =>
      moduleIds.some((id) => id.endsWith('native.js')) ? 'core.js' : 'part-[name].js',
    hoistTransitiveImports: false,
    format: 'cjs',
    esModule: false,
    generatedCode: { constBindings: true },
  });
  return output.find(({ fileName }) => fileName === 'index.js').exports;
}

// Importing CommonJS would have Node scan its source for exports first, which is slow.
// Some names, such as `var`, cannot be declared, only exported.
function writeModule(names) {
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
}

// The command has bundles of its own, so that the library's start-up pays nothing for it.
async function bundleCommand() {
  for (const [entry, file] of [
    ['main', 'dist/cli.js'],
    ['worker', 'dist/cli-worker.js'],
  ]) {
    const build = await rollup({
      input: `.cache/lib/cli/${entry}.js`,
      external: (id) => id.startsWith('node:'),
      makeAbsoluteExternalsRelative: false,
      plugins: [linkLibrary, compact],
      onwarn,
    });
    await build.write({ file, format: 'cjs', interop: 'esModule' });
  }
  fs.rmSync('dist/cli', { recursive: true, force: true });
}

compile();
bundleCommand().then(bundle).then(writeModule);
