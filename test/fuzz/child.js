// Runs cases one after another. A case is a JavaScript expression, so a report shows just what ran.
//
// A target is a function that returns:
//   generate(random, index, seed)  the source of a case, or { source, subject }
//   names                          what cases can use besides props.js
//   allows(error)                  whether an error that is not the library's is in order
const vm = require('node:vm');
const { openJournal } = require('./journal');
const { randomFor } = require('./random');
const { emptyFolder, limitBuffers } = require('./sandbox');
const { CASE_FILE, findingOf } = require('./verdict');

const { target, seed, first, cases, seconds, folder } = JSON.parse(process.argv[2]);

limitBuffers();
process.removeAllListeners('warning');
const { generate, names: ownNames, allows } = require(target.file)[target.name]();
const { examine } = require('./examine');
const { props, reset } = require('./props');

const names = { ...props, ...ownNames };
const journal = openJournal(folder);
const noted = new Set();

function noteOnce(kind, subject) {
  if (subject === undefined || noted.has(`${kind} ${subject}`)) return;
  noted.add(`${kind} ${subject}`);
  journal.add({ [kind]: subject });
}

const evaluate = vm.compileFunction(
  `return (source) => eval(\`(\${source})\\n//# sourceURL=${CASE_FILE}\`)`,
  Object.keys(names),
)(...Object.values(names));

/** Whether the case got past validation, and returned. */
async function runCase(index, source) {
  let isAccepted = false;
  try {
    const result = await evaluate(source);
    isAccepted = true;
    await examine(result);
  } catch (error) {
    const finding = findingOf(error, allows);
    if (finding) journal.add({ finding: { ...finding, index, source } });
  }
  reset();
  emptyFolder();
  return isAccepted;
}

async function main() {
  const began = performance.now();
  const state = { accepted: 0, seconds: 0 };
  for (let index = first; index - first < cases; index++) {
    // To make a case, a target may call the library too.
    journal.setPresent(Object.assign(state, { index, source: '(while making the case)' }));
    const made = generate(randomFor(seed, target.name, index), index, seed);
    const { source = made, subject } = made;
    journal.setPresent(Object.assign(state, { source }));
    noteOnce('tried', subject);
    if (await runCase(index, source)) {
      state.accepted++;
      noteOnce('accepted', subject);
    }
    // Finalizers and warnings wait for a turn of the event loop.
    if (index % 64 === 0) await new Promise(setImmediate);
    state.seconds = (performance.now() - began) / 1000;
    if (state.seconds >= seconds) break;
  }
  journal.setPresent({ ...state, isLast: true });
}

main();
