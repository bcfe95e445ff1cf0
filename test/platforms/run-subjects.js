// Runs on the target, in the staged project. A file in subjects/ exports checks by name. Each gets
// the target's settings and an empty `folder`, and may return how many recorded cases it replayed.
const fs = require('node:fs');
const path = require('node:path');
const np = require('ndcore');

const settings = JSON.parse(fs.readFileSync('settings.json', 'utf8'));
const subjects =
  settings.subjects ??
  fs.readdirSync(path.join(__dirname, 'subjects')).map((file) => path.basename(file, '.js'));

// Written as it happens, so that a crash can be put down to a check.
const log = (entry) => fs.appendFileSync('outcomes.jsonl', `${JSON.stringify(entry)}\n`);

async function attempt(name, check) {
  log({ starting: name });
  const folder = path.resolve(fs.mkdtempSync('données 数 😀 '));
  const start = performance.now();
  np.setThreads(3);
  try {
    const cases = await check({ ...settings, folder });
    log({ name, cases, milliseconds: performance.now() - start });
  } catch (error) {
    const { stack = '', message } = error;
    log({ name, failure: stack.includes(message) ? stack : `${error}\n${stack}` });
  }
}

async function main() {
  for (const subject of subjects) {
    for (const [title, check] of Object.entries(require(`./subjects/${subject}.js`))) {
      const name = `${subject}: ${title}`;
      if (name.includes(settings.only)) await attempt(name, check);
    }
  }
  log({ simd: np.runtime().simd });
}

main();
