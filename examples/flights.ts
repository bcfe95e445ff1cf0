// Which hour is the worst to fly? 200,000 US flights, from the vega-datasets package.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as np from 'ndcore';

/** A flight is late if its delay is at least this many minutes. */
const LATE = 15;

type Flight = { delay: number; distance: number; time: number }; // minutes, miles, hour of the day
const file = join(__dirname, '../node_modules/vega-datasets/data/flights-200k.json');
const records: Flight[] = JSON.parse(readFileSync(file, 'utf8'));
const flights = np.array(records.map(({ delay, distance, time }) => [delay, distance, time]));
const [delay, time] = [flights.get(':, 0'), flights.get(':, 2')];
console.log(`${delay.size} flights, mean delay ${delay.mean().toFixed(6)} minutes`);

// Standardise the columns: each statistic has shape [3] and broadcasts over the rows.
const centred = flights.sub(flights.mean({ axis: 0 }));
const scores = centred.div(np.sqrt(centred.mul(centred).mean({ axis: 0 })));
const correlation = scores.get(':, 0').mul(scores.get(':, 2')).mean();
console.log(`Correlation of delay with time of day: ${correlation.toFixed(6)}`);

// One row for each hour: flights, mean delay, share late. An hour without flights keeps its NaNs.
const table = np.full([24, 3], NaN, 'float64');
for (let hour = 0; hour < 24; hour++) {
  const where = time.ge(hour).mul(time.lt(hour + 1)); // the product of booleans is their "and"
  const count = where.sum();
  table.set(hour, 0, count);
  if (count > 0) table.set(hour, '1:', [delay.mean({ where }), delay.ge(LATE).mean({ where })]);
}

// Save the table in NumPy's format, and print the copy that is read back.
const folder = mkdtempSync(join(tmpdir(), 'flights-'));
np.save(join(folder, 'by-hour.npy'), table);
const saved = np.load(join(folder, 'by-hour.npy')).astype('float64');
rmSync(folder, { recursive: true });

console.log(`\nhour  flights  mean delay  late (${LATE} minutes or more)`);
for (let hour = 0; hour < 24; hour++) {
  const cell = (column: number, digits: number, width: number, scale = 1): string =>
    (saved.item(hour, column) * scale).toFixed(digits).padStart(width);
  console.log(`${String(hour).padStart(4)}${cell(0, 0, 9)}${cell(1, 2, 12)}${cell(2, 1, 6, 100)}%`);
}

const { simd, threads } = np.runtime();
console.log(`\nSaved as .npy and read back. SIMD level: ${simd}, threads: ${threads}`);
