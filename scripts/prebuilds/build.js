// Compiles and links one target, in the way that binding.gyp describes.
const path = require('node:path');
const { FLAGS } = require('../../native/flags');
const { sources } = require('../../native/sources');
const { isOnPath } = require('./commands');
const { runSteps } = require('./steps');
const { CACHE, TARGETS } = require('./targets');

const LEVELS = { x64: ['baseline', 'avx2', 'avx512'], arm64: ['baseline'] };
const LAUNCHER = isOnPath('ccache') ? ['ccache'] : [];

// What node-gyp adds of its own accord.
const CXX_FLAGS = ['-std=gnu++17', '-fno-rtti', '-fno-exceptions', '-DBUILDING_NODE_EXTENSION'];
const NODE_HEADERS = ['node-addon-api', 'node-api-headers/include'];

function compileStep(tools, source, output, flags) {
  const compiler = source.endsWith('.cc')
    ? [...tools.cxx, ...CXX_FLAGS, ...NODE_HEADERS.map((name) => `-Inode_modules/${name}`)]
    : [...tools.c, '-std=c11'];
  const command = [
    ...[...compiler, ...FLAGS.common, ...FLAGS.werror, ...flags, '-Inative'],
    ...['-MMD', '-MF', `${output}.d`, '-c', source, '-o', output],
  ];
  return { command, output, inputs: [source], launcher: LAUNCHER };
}

async function kernelSteps(name) {
  const { arch, toolchain } = TARGETS[name];
  const folder = path.join(CACHE, name);
  const tools = await toolchain.prepare(folder);
  return LEVELS[arch].flatMap((level) => {
    const flags = [`-DND_TARGET=${level}`, ...(FLAGS[level] ?? []), ...(tools[level] ?? [])];
    return sources('simd').map((source) =>
      compileStep(tools, source, `${folder}/${source}.${level}.o`, flags),
    );
  });
}

/** Resolves to the binary, still in the cache, and the libraries that it was linked with. */
async function build(name) {
  const { toolchain, kernelsFrom = name } = TARGETS[name];
  const folder = path.join(CACHE, name);
  const tools = await toolchain.prepare(folder);
  const flags = [...FLAGS.defines.map((each) => `-D${each}`), ...(tools.hasLto ? FLAGS.lto : [])];
  const steps = [...sources('core'), ...sources('binding'), ...tools.extraSources].map((source) =>
    compileStep(tools, source, `${folder}/${source}.o`, flags),
  );
  steps.push(...(await kernelSteps(kernelsFrom)));
  await runSteps(steps);

  const output = `${folder}/ndcore.node`;
  const inputs = [...steps.map((step) => step.output), ...tools.libraries];
  const command = [...tools.link, ...(tools.hasLto ? FLAGS.ltoLink : []), ...inputs, '-o', output];
  await runSteps([{ command, output, inputs }]);
  return { binary: output, libraries: tools.libraries };
}

module.exports = { build };
