// Writes the made-up data of the gallery: node scripts/make-example-data.ts
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import { ZipFile } from 'yazl';

type Row = (string | number)[];

const MADE_ON = new Date(2025, 0, 1);

let seed = 2025;
/** The same "random" whole numbers on every run. */
function between(low: number, high: number): number {
  seed = (seed * 48_271) % 2_147_483_647;
  return low + (seed % (high - low + 1));
}

const upTo = (last: number, first = 1): number[] =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);
const twoDigits = (number: number): string => String(number).padStart(2, '0');
const csv = (rows: Row[], delimiter = ',', end = '\n'): string =>
  rows.map((row) => row.join(delimiter) + end).join('');

function save(path: string, content: string | Uint8Array): Promise<void> {
  return writeFile(join(import.meta.dirname, '../examples', path), content);
}

function bikeCounts(): Buffer {
  const stations = ['Südbrücke', 'Old Harbour', 'Campus North', 'Café Corner'];
  const rows = upTo(7).flatMap((day) =>
    stations.flatMap((station, sensor) =>
      upTo(21, 6).map((hour): Row => {
        const bikes = between(40, 260) * ([7, 8, 16, 17].includes(hour) ? 4 : 1);
        const temperature = ((between(20, 60) + 90 - Math.abs(hour - 14) * 11) / 10)
          .toFixed(1)
          .replace('.', ',');
        return [station, `004${sensor + 1}`, `2025-03-0${day}`, hour, bikes, temperature];
      }),
    ),
  );
  for (const at of [5, 61, 62, 203, 390]) rows[at]![4] = 'n/a';
  for (const at of [118, 277]) rows[at]![4] = -1;
  for (const at of [3, 150, 151]) rows[at]![5] = '';
  const header = ['Station', 'Sensor', 'Day', 'Hour', 'Bikes', 'Temperature'];
  const titles = [
    ['Bicycle counts, first week of March'],
    ['All figures are made up'],
    ['', '', '', '', '', ''],
  ];
  return Buffer.from(csv([...titles, header, ...rows], ';', '\r\n'), 'latin1');
}

async function libraryLoans(): Promise<Buffer> {
  const workbook = Object.assign(new ExcelJS.Workbook(), { created: MADE_ON, modified: MADE_ON });
  workbook.addWorksheet('Notes').addRows([['Loans of the town library'], ['All figures are made up.']]);
  const sheet = workbook.addWorksheet('Loans');
  sheet.addRows([[null, 'Loans in 2024 (made up)'], [], [null, null, 'Branch', 'Books', 'Films']]);
  for (const month of upTo(12)) {
    for (const branch of ['Market Square', 'Riverside', 'Book Bus']) {
      const row = sheet.addRow([
        null,
        new Date(Date.UTC(2024, month - 1)),
        branch,
        between(800, 4200),
        between(60, 700),
      ]);
      row.getCell(2).numFmt = 'mmm yyyy';
    }
  }
  return Buffer.from(await workbook.xlsx.writeBuffer());
}

function ferryTimetable(): Promise<Buffer> {
  const stops = ['Town Quay', 'Lighthouse', 'Seal Island', 'North Beach'];
  const trips = upTo(18, 7);
  const files: Record<string, Row[]> = {
    'agency.txt': [
      ['agency_id,agency_name,agency_url,agency_timezone'],
      ['1', 'Made-up Ferries', 'https://example.org', 'UTC'],
    ],
    'stops.txt': [
      ['stop_id,stop_name,stop_desc,stop_lat,stop_lon,zone_id,stop_url'],
      ...stops.map((name, at) => [`S${at}`, name, 'Made up', `54.${at + 1}2`, `7.${at + 4}5`, 'A', '']),
    ],
    'trips.txt': [
      ['route_id,service_id,trip_id,trip_headsign,direction_id,block_id,shape_id'],
      ...trips.map((hour) => ['F1', 'daily', `T${hour}`, 'North Beach', 0, '', '']),
    ],
    'stop_times.txt': [
      [
        'trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign,pickup_type,drop_off_time,shape_dist_traveled',
      ],
      ...trips.flatMap((hour) =>
        stops.map((_, at) => {
          const time = (minute: number): string => `${twoDigits(hour)}:${twoDigits(at * 15 + minute)}:00`;
          return [`T${hour}`, time(0), time(3), `S${at}`, at + 1, '', 0, '', at * 4];
        }),
      ),
    ],
  };
  const zip = new ZipFile();
  for (const [name, rows] of Object.entries(files))
    zip.addBuffer(Buffer.from(csv(rows)), name, { mtime: MADE_ON });
  zip.end();
  return buffer(zip.outputStream);
}

function gauge(place: string, centimetres: number, delimiter: string): string {
  const rows = upTo(30).map((day) => [
    `2025-04-${twoDigits(day)}`,
    ((centimetres += between(-9, 10)) / 100).toFixed(2),
  ]);
  return csv([[`${place} gauge (made up)`], ['Day', 'Level in m'], ...rows], delimiter);
}

function sales(month: number, days: number): string {
  const prices = Object.entries({ Bread: 3.5, Croissant: 1.25, 'Apple cake': 2.75 });
  const rows = upTo(days).flatMap((day) =>
    prices.map(([product, price]) => [`2025-0${month}-${twoDigits(day)}`, product, between(20, 140), price]),
  );
  return csv([['Day', 'Product', 'Sold', 'Price'], ...rows]);
}

await save('bike-counts/made-up-counts.csv', bikeCounts());
await save('library-loans/made-up-loans.xlsx', await libraryLoans());
await save('ferry-timetable/made-up-timetable.zip', await ferryTimetable());
await save('river-gauges/made-up-upstream.csv', gauge('Upstream', 140, ','));
await save('river-gauges/made-up-downstream.csv', gauge('Downstream', 260, ';'));
await save('monthly-sales/made-up-march.csv', sales(3, 31));
await save('monthly-sales/made-up-april.csv', sales(4, 30));
