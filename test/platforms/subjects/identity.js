// That the checks run where they claim to.
const assert = require('node:assert/strict');
const np = require('ndcore');

module.exports = {
  'the runtime, the platform and the binary'({ runtime, prebuild, addon }) {
    const name = ['bun', 'deno', 'node'].find((key) => process.versions[key]);
    assert.equal(`${name} ${process.versions[name]}`, runtime);
    assert.deepEqual([process.platform, process.arch], prebuild.split('-').slice(0, 2));
    const loaded = Object.keys(require.cache).filter((file) => file.endsWith('.node'));
    assert.deepEqual(
      loaded.map((file) => file.replaceAll('\\', '/').split('node_modules/ndcore/').at(-1)),
      [addon],
    );
  },

  'the SIMD level'({ simd }) {
    assert.ok(simd.includes(np.runtime().simd), `chose ${np.runtime().simd}, not ${simd}`);
  },
};
