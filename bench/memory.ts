import { once } from 'node:events';
import { createReadStream, createWriteStream, statSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { ZipFile } from 'yazl';
import { loadWorkload } from './load-workload.ts';
import { memoryFigure, rowsText, type BenchPart, type Figure } from './measure.ts';
import { makeWorkload, pipelineText, type Workload } from './workload.ts';

const local = (name: string): string => `block Source oftype LocalFileExtractor { filePath: "${name}"; }`;
const unpacked = (source: string, type: string): string => `Source -> Archive -> Pick -> Text;
  ${source}
  block Archive oftype ArchiveInterpreter { archiveType: "${type}"; }
  block Pick oftype FilePicker { path: "/readings.csv"; }`;
const twoLoaders = `block Store oftype SQLiteLoader { table: "readings"; file: "out.sqlite"; }
  Shout -> Copy;
  block Copy oftype SQLiteLoader { table: "copy"; file: "out.sqlite"; }`;

export default (async ({ folder, scale }) => {
  process.env.no_proxy = '127.0.0.1';
  let served = folder;
  const server = createServer((request, response) => {
    const path = join(served, basename(request.url!));
    createReadStream(path).pipe(response.setHeader('content-length', statSync(path).size));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const http = (name: string): string =>
    `block Source oftype HttpExtractor { url: "http://127.0.0.1:${port}/${name}"; }`;

  const figures: Figure[] = [];
  const measureAll = async (rows: number, texts: Record<string, string>): Promise<void> => {
    const workload = makeWorkload(folder, rows * scale);
    served = workload.folder;
    await pack(workload);
    for (const [how, text] of Object.entries(texts)) {
      writeFileSync(join(workload.folder, 'variant.jv'), text);
      const { megabytes } = await loadWorkload(workload, 'variant.jv');
      figures.push(memoryFigure(`Peak memory at ${rowsText(workload.rows)}, ${how}`, megabytes, 250));
    }
  };
  try {
    await measureAll(1e6, {
      'from HTTP': pipelineText({ source: `Source -> Text; ${http('readings.csv')}` }),
      'from gz': pipelineText({ source: unpacked(local('readings.csv.gz'), 'gz') }),
      'from zip': pipelineText({ source: unpacked(local('readings.zip'), 'zip') }),
      'with two loaders': pipelineText({ store: twoLoaders }),
    });
    // Two at a time, to keep the benchmark short.
    await measureAll(1e7, {
      'from gz over HTTP': pipelineText({ source: unpacked(http('readings.csv.gz'), 'gz') }),
      'from zip, with two loaders': pipelineText({
        source: unpacked(local('readings.zip'), 'zip'),
        store: twoLoaders,
      }),
    });
  } finally {
    server.close();
  }
  return figures;
}) satisfies BenchPart;

async function pack({ csv, folder }: Workload): Promise<void> {
  const zip = new ZipFile();
  zip.addFile(csv, 'readings.csv', { compressionLevel: 1 });
  zip.end();
  await Promise.all([
    pipeline(zip.outputStream, createWriteStream(join(folder, 'readings.zip'))),
    pipeline(createReadStream(csv), createGzip({ level: 1 }), createWriteStream(`${csv}.gz`)),
  ]);
}
