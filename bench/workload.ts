import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Made-up weather readings in 12 columns, and a pipeline that checks and loads them. */
export interface Workload {
  folder: string;
  csv: string;
  rows: number;
  /** The rows that pass the pipeline's rules. */
  valid: number;
}

const header = 'id,station,region,day,temperature,humidity,pressure,wind,rain,checked,sensor,note';
const regions = ['Nord', 'Süd', 'Ost', 'West', 'Mitte', 'Küste', 'Alpen'];
const notes = ['ok', 'recalibrated', '"gusts, then calm"', '"said ""fine"" on site"', 'manual reading', ''];

const localSource = `Source -> Text;
  block Source oftype LocalFileExtractor { filePath: "readings.csv"; }`;
const sqliteStore = 'block Store oftype SQLiteLoader { table: "readings"; file: "out.sqlite"; }';

/** `source` holds blocks and a pipe into `Text`. `store` holds the block `Store`, and may branch off `Shout`. */
export function pipelineText({ source = localSource, store = sqliteStore } = {}): string {
  return `pipeline Readings {
  ${source}
  Text -> Csv -> Typed -> Fahrenheit -> Shout -> Store;

  block Text oftype TextFileInterpreter { }
  block Csv oftype CSVInterpreter { enclosing: '"'; enclosingEscape: '"'; }
  block Typed oftype TableInterpreter {
    header: true;
    columns: [
      "id" oftype integer, "station" oftype StationCode, "region" oftype text, "day" oftype text,
      "temperature" oftype decimal, "humidity" oftype Humidity, "pressure" oftype decimal,
      "wind" oftype decimal, "rain" oftype decimal, "checked" oftype boolean,
      "sensor" oftype integer, "note" oftype text
    ];
  }
  block Fahrenheit oftype TableTransformer {
    inputColumns: ["temperature"]; outputColumn: "fahrenheit"; uses: ToFahrenheit;
  }
  block Shout oftype TableTransformer { inputColumns: ["region"]; outputColumn: "region"; uses: Upper; }
  ${store}

  transform ToFahrenheit { from c oftype decimal; to f oftype decimal; f: c * 1.8 + 32; }
  transform Upper { from a oftype text; to b oftype text; b: uppercase a; }
  valuetype StationCode oftype text { constraints: [CodeShape]; }
  valuetype Humidity oftype integer { constraints: [UpToHundred]; }
  constraint CodeShape on text: value matches /^[A-Z]{2}-[0-9]{4}$/;
  constraint UpToHundred on integer: value >= 0 and value <= 100;
}
`;
}

/** Writes `readings.csv` and `pipeline.jv`, unless they are there. The same `rows` gives the same bytes. */
export function makeWorkload(parent: string, rows: number): Workload {
  const folder = join(parent, `readings-${rows}`);
  const csv = join(folder, 'readings.csv');
  const count = join(folder, 'valid-rows');
  if (!existsSync(count)) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'pipeline.jv'), pipelineText());
    writeFileSync(count, String(writeReadings(csv, rows)));
  }
  return { folder, csv, rows, valid: Number(readFileSync(count, 'utf8')) };
}

function writeReadings(path: string, rows: number): number {
  const draw = seededRandom();
  const below = (limit: number): number => Math.floor(draw() * limit);
  const padded = (number: number, digits: number): string => String(number).padStart(digits, '0');
  let valid = 0;
  let text = '';
  writeFileSync(path, `${header}\n`);
  for (let row = 0; row < rows; row++) {
    const humidity = below(103);
    if (humidity <= 100) valid++;
    text +=
      `${row},DE-${padded(below(10000), 4)},${regions[below(7)]},2025-${padded((row % 12) + 1, 2)}-${padded((row % 28) + 1, 2)},` +
      `${(draw() * 50 - 15).toFixed(2)},${humidity},${(draw() * 80 + 960).toFixed(1)},${(draw() * 30).toFixed(2)},` +
      `${(draw() * 12).toFixed(3)},${draw() < 0.8},${below(900000)},${notes[below(6)]}\n`;
    if (text.length < 65536 && row < rows - 1) continue;
    appendFileSync(path, text);
    text = '';
  }
  return valid;
}

/** The Mersenne Twister as Python's `random.Random(1)` seeds it, so that a script there can make the same file. */
function seededRandom(): () => number {
  const size = 624;
  const state = new Uint32Array(size);
  const scrambled = (index: number, factor: number): number =>
    Math.imul(state[index]! ^ (state[index]! >>> 30), factor);
  state[0] = 19650218;
  for (let index = 1; index < size; index++) state[index] = scrambled(index - 1, 1812433253) + index;
  for (let step = 0, index = 1; step < 2 * size - 1; step++) {
    state[index] =
      (state[index]! ^ scrambled(index - 1, step < size ? 1664525 : 1566083941)) + (step < size ? 1 : -index);
    if (++index === size) [state[0], index] = [state[size - 1]!, 1];
  }
  state[0] = 0x80000000;

  let at = 0;
  const next = (): number => {
    const bits = (state[at]! & 0x80000000) | (state[(at + 1) % size]! & 0x7fffffff);
    let word = state[(at + 397) % size]! ^ (bits >>> 1) ^ (bits & 1 ? 0x9908b0df : 0);
    state[at] = word;
    at = (at + 1) % size;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  };
  return () => ((next() >>> 5) * 2 ** 26 + (next() >>> 6)) / 2 ** 53;
}
