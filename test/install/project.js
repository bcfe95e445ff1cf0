// A user's project in an empty folder, in which the README's example runs in every module system.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { toolFolder } = require('../../scripts/tools');
const { ROOT } = require('../support/process');

const OLDEST_TYPESCRIPT = 'typescript@5.4.5';
const ESM = /```js\n([^]*?)```/.exec(fs.readFileSync(path.join(ROOT, 'README.md'), 'utf8'))[1];
const COMMONJS = ESM.replace(/^import .*/, "const np = require('ndcore');");

// Each line `expression; // value` prints its value, so that any module system can check it.
const CLAIM = /^(?!const |import )(.+); \/\/ ([-\d[].*)$/gm;
const CLAIMED = [...ESM.matchAll(CLAIM)].map(([, , value]) => JSON.parse(value));
const printing = (code) => code.replace(CLAIM, 'console.log(JSON.stringify($1));');

function run(command, args, options) {
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    encoding: 'utf8',
    ...options,
  });
  if (status !== 0) throw new Error(`${command} ${args.join(' ')}: ${error ?? stdout + stderr}`);
  return stdout;
}

class Project {
  constructor(folder, env) {
    this.options = { cwd: folder, env };
    fs.mkdirSync(folder);
    this.write('package.json', '{ "private": true }');
  }

  write(name, text) {
    fs.writeFileSync(path.join(this.options.cwd, name), text);
  }

  has(name) {
    return fs.existsSync(path.join(this.options.cwd, name));
  }

  run(command, ...args) {
    return run(command, args, this.options);
  }

  install(...args) {
    this.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
  }

  checkScript(name) {
    assert.ok(CLAIMED.length > 0, "the README's example claims nothing");
    assert.deepEqual(this.run('node', name).trim().split('\n').map(JSON.parse), CLAIMED);
  }

  checkJavaScript() {
    for (const [name, code] of Object.entries({ 'a.mjs': ESM, 'a.cjs': COMMONJS })) {
      this.write(name, printing(code));
      this.checkScript(name);
    }
  }

  // The declarations are checked too, in a project that has no @types/node.
  checkTypeScript() {
    const mistake = '// @ts-expect-error\nvoid (() => np.sum([1], { axes: 0 }));\n';
    for (const name of ['b.mts', 'b.cts']) this.write(name, printing(ESM) + mistake);
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [] };
    this.write('tsconfig.json', JSON.stringify({ compilerOptions }));
    this.run('node', path.join(toolFolder(OLDEST_TYPESCRIPT), 'bin/tsc'), '--noEmit');
    this.run('node', require.resolve('typescript/bin/tsc'));
    for (const name of ['b.mjs', 'b.cjs']) this.checkScript(name);
  }

  // Two files in one process, since jest loads the library afresh for each.
  checkJest() {
    const body = COMMONJS.replace(CLAIM, 'expect($1).toEqual($2);');
    const assertions = `expect.assertions(${CLAIMED.length});`;
    for (const name of ['c.test.js', 'd.test.js'])
      this.write(name, `test('example', () => {\n${assertions}\n${body}});`);
    const jest = path.join(ROOT, 'node_modules/jest/bin/jest.js');
    const results = JSON.parse(this.run('node', jest, '--runInBand', '--no-cache', '--json'));
    assert.equal(results.numPassedTests, 2);
  }

  checkCommand() {
    this.write('e.csv', 'height\n1\n3\n');
    assert.match(this.run('node_modules/.bin/ndcore', 'stats', 'e.csv'), /height/);
  }

  checkAll() {
    this.checkJavaScript();
    this.checkTypeScript();
    this.checkJest();
    this.checkCommand();
  }
}

module.exports = { Project, run };
