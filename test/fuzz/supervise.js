// Runs a target's cases in a child process. If that dies or hangs, the case that it was on is a
// finding, and another child goes on from the next.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { eventsOf, presentLine } = require('./journal');
const { limitedCommand } = require('./sandbox');

const START_UP_SECONDS = 120;
const MOST_RESTARTS = 20;

function start(job) {
  // The folder above the working directory is ours too, since saving to '.' puts a file there.
  const cwd = path.join(job.folder, 'outer', 'inner');
  fs.mkdirSync(cwd, { recursive: true });
  const [command, ...args] = limitedCommand([require.resolve('./child'), JSON.stringify(job)]);
  const env = { ...process.env, NDCORE_THREADS: '1', TMPDIR: cwd, TEMP: cwd, TMP: cwd };
  return spawn(command, args, { cwd, env, stdio: ['ignore', 'ignore', 'pipe'] });
}

/** Resolves to how the child came to grief, if it did. */
function watch(child, folder, patience) {
  let [seen, since, hasHung, stderr] = [undefined, Date.now(), false, ''];
  child.stderr.on('data', (data) => (stderr = (stderr + data).slice(0, 1 << 16)));
  const timer = setInterval(() => {
    const present = presentLine(folder);
    if (present !== seen) [seen, since] = [present, Date.now()];
    hasHung ||= Date.now() - since > 1000 * (present ? patience : START_UP_SECONDS);
    if (hasHung) child.kill('SIGKILL');
  }, 250);
  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => {
      const cause = /^.*(ERROR|runtime error|Error).*(\n.*){0,6}/m.exec(stderr)?.[0] ?? '';
      const detail = `${signal ?? `exit status ${status}`} ${cause}`.trim();
      if (hasHung) resolve({ kind: 'hang', detail: `no end after ${patience} s` });
      else resolve({ kind: 'crash', detail, isCleanExit: status === 0 });
    });
  }).finally(() => clearInterval(timer));
}

async function runChild(job, patience) {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-fuzz-')));
  try {
    const { isCleanExit, ...mishap } = await watch(start({ ...job, folder }), folder, patience);
    const line = presentLine(folder);
    if (!line) throw new Error(`The target did not start: ${mishap.detail}`);
    const { isLast, ...present } = JSON.parse(line);
    const events = eventsOf(folder);
    if (!isLast || !isCleanExit) {
      const { index, source } = present;
      events.push({ finding: { ...mishap, index, source, key: `${mishap.kind} ${index}` } });
    }
    return { ...present, isLast, events };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function summarize(events) {
  const subjects = (key) => new Set(events.filter((e) => key in e).map((e) => e[key]));
  const [tried, accepted] = [subjects('tried'), subjects('accepted')];
  // Findings with one cause are shown once, by their shortest case.
  const findings = new Map();
  for (const { finding } of events.filter((event) => event.finding)) {
    const { count = 0, ...known } = findings.get(finding.key) ?? finding;
    const shortest = finding.source.length < known.source.length ? finding : known;
    findings.set(finding.key, { ...shortest, count: count + 1 });
  }
  return {
    tried: tried.size,
    neverAccepted: [...tried].filter((subject) => !accepted.has(subject)).sort(),
    findings: [...findings.values()],
  };
}

/** `target` is a file and the name of its export. The run ends after `cases` or `seconds`. */
async function fuzz(target, { seed, first = 0, cases = 2 ** 53, seconds = 1e9, patience = 20 }) {
  const total = { cases: 0, accepted: 0, seconds: 0 };
  let events = [];
  for (let restarts = 0; ; restarts++) {
    const left = { cases: cases - total.cases, seconds: seconds - total.seconds };
    const began = Date.now();
    const done = await runChild({ target, seed, first: first + total.cases, ...left }, patience);
    total.cases = done.index + 1 - first;
    total.accepted += done.accepted;
    total.seconds += done.isLast ? done.seconds : (Date.now() - began) / 1000;
    events = events.concat(done.events);
    const isOver = done.isLast || total.cases === cases || total.seconds >= seconds;
    if (isOver || restarts === MOST_RESTARTS)
      return { ...total, ...summarize(events), lastSource: done.source };
  }
}

module.exports = { fuzz };
