// Checks that need a process of their own. They run on the host, and `run` starts one on the target.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');

const COMMAND = 'node_modules/ndcore/bin/ndcore.js';
const TABLE = 'day,n,x,who\n2024-02-29,9007199254740993,0.1,"a,b"\n2024-03-01,-1,2.5,é😀\n';

function succeed(run, args, options) {
  const result = run(args, options);
  assert.equal(result.status, 0, `${args.join(' ')} ended with ${result.status}:\n${result.err}`);
  return result;
}

const program = (run, name, options) => succeed(run, [`test/platforms/programs/${name}`], options);

module.exports = {
  'process: an ES module imports, prints and warns, and ends with runners idle'({ run }) {
    const { out, err } = program(run, 'module.mjs', { env: { NDCORE_THREADS: '5' } });
    assert.equal(out, 'true 5 15\narray([[0., 1., 2.],\n       [3., 4., 5.]])\n');
    assert.equal(
      err.match(/RuntimeWarning: divide by zero encountered in divide/g)?.length,
      1,
      err,
    );
  },

  'process: a loop stays bounded, and in Node reuses its buffers'({ run, runtime }) {
    const { allocations, grown, leaksGc } = JSON.parse(program(run, 'allocation-loop.js').out);
    assert.ok(grown < 5e8, `1 GB of dropped results left ${grown} bytes`);
    assert.ok(allocations > 0 && !leaksGc);
    if (runtime.startsWith('node')) assert.ok(allocations < 100, `${allocations} new buffers`);
  },

  'process: only workers load the addon'({ run }) {
    assert.equal(program(run, 'workers-alone.js').out, '2000000 2000000\n');
  },

  'process: exit does not wait for a call'({ run }) {
    const { status, err } = run(['test/platforms/programs/exit-early.js']);
    assert.equal(status, 7, err);
  },

  'command: converts files, and bytes on the standard streams'({ run, project }) {
    fs.writeFileSync(path.join(project, 'tablé 数.csv'), TABLE);
    const { bytes } = succeed(run, [COMMAND, 'convert', 'tablé 数.csv', '-', '--to', 'npy']);
    succeed(run, [COMMAND, 'convert', '-', 'tablé 数.npz', '--compress'], { input: bytes });
    assert.equal(succeed(run, [COMMAND, 'convert', 'tablé 数.npz', '-', '--to', 'csv']).out, TABLE);
  },

  'command: shows a mapped file, and fails in one line'({ run, project }) {
    const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 2), }".padEnd(117);
    const file = `\x93NUMPY\x01\0\x76\0${header}\n\x01\x02\x0a\x1a`;
    fs.writeFileSync(path.join(project, 'grid.npy'), file, 'latin1');
    const { out } = succeed(run, [COMMAND, 'show', 'grid.npy', '-1', '--json']);
    assert.deepEqual(JSON.parse(out), [10, 26]);
    const { status, err } = run([COMMAND, 'stats', 'absent.npy']);
    assert.match(`${status} ${err}`, /^1 ndcore: .*absent\.npy.*no such file.*\n$/i);
  },
};
