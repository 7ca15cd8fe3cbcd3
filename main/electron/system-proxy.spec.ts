import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { fetchedText } from '../../runtime/fixtures/fetched.ts';
import { httpProxy } from '../../runtime/fixtures/proxy-server.ts';
import { scratchFolder } from '../../runtime/fixtures/test-runs.ts';
import { webServer } from '../../runtime/fixtures/web-server.ts';
import { runInWorker } from '../../runtime/worker/run-in-worker.ts';
import { followSystemProxy } from './system-proxy.ts';

const resolveProxy = vi.hoisted(() => vi.fn<(url: string) => Promise<string>>());
vi.mock('electron', () => ({ session: { defaultSession: { resolveProxy } } }));

it("sends downloads through Electron's proxy, from the main thread as previews do and from a run's", async () => {
  const { url } = await webServer((_, response) => response.end('n\n7\n'));
  const { place, requests } = await httpProxy();
  resolveProxy.mockImplementation(async (asked) => (asked.endsWith('/near') ? 'DIRECT' : `PROXY ${place}`));
  followSystemProxy();

  await Promise.all([fetchedText(`${url}/near`), fetchedText(`${url}/preview`)]);
  const workingDirectory = scratchFolder();
  const text = `pipeline P {
    Source -> Typed -> Store;
    block Source oftype CSVExtractor { url: "${url}/run"; }
    block Typed oftype TableInterpreter { columns: ["n" oftype integer]; }
    block Store oftype CSVFileLoader { file: "out.csv"; }
  }`;
  expect(await runInWorker({ text, workingDirectory })).toMatchObject({ ok: true });
  expect(readFileSync(join(workingDirectory, 'out.csv'), 'utf8')).toContain('7');
  expect(requests).toEqual([`${url}/preview`, `${url}/run`]);
});
