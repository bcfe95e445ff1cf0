// Runs numpy-ts's share of the benchmark, answering requests as numpy_side.py does.
const path = require('node:path');
const readline = require('node:readline');
const { pathToFileURL } = require('node:url');
const { timeLoop } = require('../timing');

// The default heap is too small for the largest cases, which would fall back to plain JavaScript.
const HEAP_BYTES = 2 ** 30;

function dispose(arrays) {
  while (arrays.length > 0) arrays.pop()?.dispose?.();
}

function methodsFor(np) {
  const temporaries = [];
  const temporary = (array) => (temporaries.push(array), array);
  let inputs = [];
  let loop;

  function save(file, result) {
    const array = result.shape ? result : np.array([result].flat().map(Number));
    np.saveNpySync(file, result.shape || Array.isArray(result) ? array : array.reshape());
  }

  return {
    versions: () => ({ version: np.__version__, node: process.version }),
    // Returns the message of what numpy-ts throws, if it does.
    prepare(names, expression, folder, paths) {
      dispose(inputs);
      try {
        inputs = names.map((name) => np.loadNpySync(path.join(folder, `${name}.npy`)));
        const parameters = ['np', 'temporary', ...names, ...Object.keys(paths)];
        const bind = new Function(...parameters, `return () => ${expression};`);
        const call = bind(np, temporary, ...inputs, ...Object.values(paths));
        // Its heap is only freed between turns of the event loop, so it asks loops to dispose.
        loop = (calls) => {
          for (let i = 0; i < calls; i++) (temporary(call()), dispose(temporaries));
        };
        const result = temporary(call());
        if (result !== undefined) save(path.join(folder, 'actual.npy'), result);
        return null;
      } catch (error) {
        return error.message;
      } finally {
        dispose(temporaries);
      }
    },
    time: (calls) => timeLoop(loop, calls),
  };
}

async function main(entry) {
  const np = await import(pathToFileURL(entry));
  np.configureWasm({ maxMemory: HEAP_BYTES });
  const methods = methodsFor(np);
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [method, args] = JSON.parse(line);
    console.log(JSON.stringify(methods[method](...args)));
  }
}

main(process.argv[2]);
