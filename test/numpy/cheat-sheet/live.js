// Runs the NumPy column of docs/from-numpy.md. test/package/examples.test.js runs the ndcore column.
const { execFileSync } = require('node:child_process');
const { isDeepStrictEqual } = require('node:util');
const { readCheatSheet } = require('../../support/manual');

const EVALUATE = `
import json, sys
import numpy as np

def evaluate(python, variable=None, **_):
    names = {"np": np, "a": np.arange(6).reshape(2, 3), "v": np.array([3.0, 1.0, 2.0])}
    if variable:
        exec(python, names)
    return eval(variable or python, names)

json.dump([evaluate(**row) for row in json.load(sys.stdin)], sys.stdout, default=lambda a: a.tolist())
`;

const { rows } = readCheatSheet();
const values = JSON.parse(
  execFileSync('python3', ['-c', EVALUATE], { input: JSON.stringify(rows) }),
);
const wrong = rows
  .map((row, i) => ({ ...row, actual: values[i] }))
  .filter(({ actual, value }) => !isDeepStrictEqual(actual, value));
for (const { python, actual } of wrong) console.error(`${python} gives ${JSON.stringify(actual)}`);
console.log(`${rows.length - wrong.length} passed, ${wrong.length} failed`);
process.exitCode = wrong.length === 0 && rows.length > 0 ? 0 : 1;
