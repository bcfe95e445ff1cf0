// npm run bench:report -- MAIN.json [OTHER.json]... SWEEP.json...
// Rewrites the chart, and whatever stands between <!-- name --> and <!-- /name --> in the documents.
const fs = require('node:fs');
const path = require('node:path');
const prettier = require('prettier');
const { drawChart } = require('./chart');
const { SECTIONS, conditionsOf, groupsOf } = require('./sections');

const ROOT = path.join(__dirname, '..', '..');

function readRuns(files) {
  if (files.length === 0) throw new Error('name the files that `npm run bench -- --json` saved');
  const [main, ...rest] = files.map((file) => ({ ...JSON.parse(fs.readFileSync(file)), file }));
  const [others, sweeps] = [rest.filter((run) => !run.cells), rest.filter((run) => run.cells)];
  const isWhole =
    main.cases?.some((one) => one.single?.use) && main.footprints?.length && main.scalings?.length;
  if (!isWhole || main.machine.heap > 0)
    throw new Error(`${files[0]} must be a whole run, with its limits and without --heap`);
  const alike = others.find((run) => !conditionsOf(run, main));
  if (alike) throw new Error(`${alike.file} was run with neither --simd nor --heap`);
  if (sweeps.length === 0) throw new Error('name a file that `npm run bench:sweep` saved too');
  return { main, others, sweeps };
}

async function rewrite(file, sections, { main, others, sweeps }) {
  const filepath = path.join(ROOT, file);
  let text = fs.readFileSync(filepath, 'utf8');
  for (const [name, write] of Object.entries(sections)) {
    const place = new RegExp(`(<!-- ${name} -->)[^]*(<!-- /${name} -->)`);
    if (!place.test(text)) throw new Error(`${file} has no <!-- ${name} --> section`);
    text = text.replace(
      place,
      (_, open, close) => `${open}\n\n${write(main, others, sweeps)}\n\n${close}`,
    );
  }
  return prettier.format(text, { ...(await prettier.resolveConfig(filepath)), filepath });
}

async function report(files) {
  const runs = readRuns(files);
  const contents = { 'docs/performance.svg': drawChart(groupsOf(runs.main.cases)) };
  for (const [file, sections] of Object.entries(SECTIONS))
    contents[file] = await rewrite(file, sections, runs);
  for (const [file, text] of Object.entries(contents))
    fs.writeFileSync(path.join(ROOT, file), text);
}

report(process.argv.slice(2)).catch((error) => {
  console.error(`bench:report: ${error.message}`);
  process.exitCode = 1;
});
