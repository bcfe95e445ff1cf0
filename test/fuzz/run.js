// npm run fuzz -- [TARGET...] [--seconds N] [--seed N]
const { parseArgs } = require('node:util');
const { fuzz } = require('./supervise');
const { TARGETS } = require('./targets');

const USAGE = `Usage: npm run fuzz -- [TARGET...] [options]

  --seconds N   how long to run each target (10)
  --cases N     run this many cases of each target instead
  --seed N      which sequence of cases to run (a random one)
  --case N      run that one case, and print it
  --patience N  the seconds after which a case counts as hung (20)

Targets: ${Object.keys(TARGETS).join(' ')}`;

function readCommandLine() {
  const counts = ['seconds', 'cases', 'seed', 'case', 'patience'];
  const { values, positionals } = parseArgs({
    options: {
      help: { type: 'boolean' },
      ...Object.fromEntries(counts.map((name) => [name, { type: 'string' }])),
    },
    allowPositionals: true,
  });
  for (const name of counts.filter((count) => count in values)) {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} must be a whole number`);
    values[name] = Number(values[name]);
  }
  const unknown = positionals.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown) throw new Error(`There is no target '${unknown}'`);
  return { ...values, names: positionals.length > 0 ? positionals : Object.keys(TARGETS) };
}

const shortened = (text) => (text.length > 2000 ? `${text.slice(0, 2000)}...` : text);

function print(name, seed, { cases, accepted, seconds, tried, neverAccepted, findings }) {
  const share = Math.round((100 * accepted) / cases);
  const reach = tried > 1 ? `, ${tried - neverAccepted.length} of ${tried} subjects` : '';
  console.log(
    `${name}: ${cases} cases in ${seconds.toFixed(1)} s, ${share}% accepted${reach}, ${findings.length} findings`,
  );
  if (neverAccepted.length > 0)
    console.log(`  never accepted: ${shortened(neverAccepted.join(' '))}`);
  for (const { kind, detail, source, index, count } of findings) {
    console.log(`  ${kind} (${count}x): ${detail}\n    ${shortened(source)}`);
    console.log(`    npm run fuzz -- ${name} --seed ${seed} --case ${index}`);
  }
}

async function main({ help, names, seed = Date.now() % 1e9, case: only, patience, ...size }) {
  if (help) return console.log(USAGE);
  const extent =
    only === undefined
      ? { cases: size.cases, seconds: size.seconds ?? (size.cases === undefined ? 10 : undefined) }
      : { first: only, cases: 1 };
  console.log(`seed ${seed}`);
  for (const name of names) {
    const result = await fuzz(TARGETS[name], { seed, patience, ...extent });
    if (only !== undefined) console.log(result.lastSource);
    print(name, seed, result);
    if (result.findings.length > 0) process.exitCode = 1;
  }
}

Promise.resolve()
  .then(() => main(readCommandLine()))
  .catch((error) => {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exitCode = 2;
  });
