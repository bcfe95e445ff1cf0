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
const [delay, distance, time] = np.unstack(flights, 1);
console.log(`${delay.size} flights, mean delay ${delay.mean().toFixed(6)} minutes`);

// Standardise the columns: each statistic has shape [3] and broadcasts over the rows.
const scores = flights.sub(flights.mean({ axis: 0 })).div(flights.std({ axis: 0 }));
const withTime = scores.get(':, 0').mul(scores.get(':, 2')).mean();
const withDistance = np.corrcoef(delay, distance).item(0, 1);
console.log(`Correlation of delay with time of day: ${withTime.toFixed(6)}`);
console.log(`Correlation of delay with distance: ${withDistance.toFixed(6)}`);

// One row for each hour: flights, mean delay, three percentiles, share late. An hour without
// flights keeps its NaNs.
const table = np.full([24, 6], NaN, 'float64');
const hours = np.floor(time);
for (let hour = 0; hour < 24; hour++) {
  const delays = delay.get(hours.eq(hour));
  table.set(hour, 0, delays.size);
  if (delays.size === 0) continue;
  table.set(hour, 1, delays.mean());
  table.set(hour, '2:5', np.percentile(delays, [50, 90, 99]));
  table.set(hour, 5, delays.ge(LATE).mean());
}

// Save the table in NumPy's format, and print the copy that is read back.
const folder = mkdtempSync(join(tmpdir(), 'flights-'));
np.save(join(folder, 'by-hour.npy'), table);
const saved = np.load(join(folder, 'by-hour.npy')).astype('float64');
rmSync(folder, { recursive: true });

console.log(`\nhour  flights  mean delay  median    90th    99th  late (${LATE} minutes or more)`);
for (let hour = 0; hour < 24; hour++) {
  const cell = (column: number, digits: number, width: number, scale = 1): string =>
    (saved.item(hour, column) * scale).toFixed(digits).padStart(width);
  const percentiles = [2, 3, 4].map((column) => cell(column, 2, 8)).join('');
  const figures = `${cell(0, 0, 9)}${cell(1, 2, 12)}${percentiles}${cell(5, 1, 6, 100)}%`;
  console.log(String(hour).padStart(4) + figures);
}

console.log('\ndelay (minutes)  flights');
const [counts, edges] = np.histogram(delay, { bins: 12, range: [-60, 120] });
for (let bin = 0; bin < counts.size; bin++) {
  const count = Number(counts.item(bin));
  const span = `${edges.item(bin)} to ${edges.item(bin + 1)}`;
  const bar = '#'.repeat(Math.ceil((50 * count) / counts.max()));
  console.log(`${span.padStart(15)}${String(count).padStart(9)} ${bar}`);
}

const { simd, threads } = np.runtime();
console.log(`\nSaved as .npy and read back. SIMD level: ${simd}, threads: ${threads}`);
