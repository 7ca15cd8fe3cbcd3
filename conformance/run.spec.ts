import { once } from 'node:events';
import { cpSync, existsSync, globSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { pipelineText } from '../main/cli/report-text.ts';
import { parse, run } from '../main/library.ts';
import { scratchFolder, tablesOf } from '../runtime/fixtures/test-runs.ts';

/** Serves a folder, where /redirect/NAME leads to /NAME. */
async function serve(folder: string) {
  const server = createServer(({ url = '' }, response) => {
    if (url.startsWith('/redirect/'))
      response.writeHead(302, { location: url.slice('/redirect'.length) }).end();
    else if (existsSync(join(folder, url))) response.end(readFileSync(join(folder, url)));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function optionsOf(args: string[]) {
  const options = { parameters: {} as Record<string, string>, pipelines: undefined as RegExp | undefined };
  for (let at = 0; at < args.length; at += 2) {
    const [flag, value] = args.slice(at);
    if (flag === '--parse-only') return { ...options, parseOnly: true };
    if (flag === '-p') options.pipelines = new RegExp(value);
    else options.parameters[value.split('=')[0]] = value.slice(value.indexOf('=') + 1);
  }
  return options;
}

function outputsOf(cwd: string) {
  const outputs = globSync('**/out*.{sqlite,csv}', { cwd }).map((name) => [
    name.replaceAll('\\', '/'),
    name.endsWith('.csv')
      ? readFileSync(join(cwd, name), 'utf8').replace(/\n$/, '')
      : tablesOf(join(cwd, name)),
  ]);
  return Object.fromEntries(outputs);
}

/** Whole numbers keep every digit; others may differ in their last one, as `pow` does between engines. */
function comparable(_key: string, value: unknown, context?: { source?: string }) {
  if (typeof value === 'bigint') return `#${value}`;
  if (typeof value !== 'number') return value;
  if (!Number.isSafeInteger(value) && /^-?\d+$/.test(context?.source ?? '')) return `#${context!.source}`;
  return Number.isInteger(value) ? value : Number(value.toPrecision(13));
}

const cases = globSync('run/*/*/case.json', { cwd: import.meta.dirname }).map((file) => dirname(file));

it.each(cases.sort())('%s', async (name) => {
  const folder = scratchFolder();
  cpSync(join(import.meta.dirname, name), folder, { recursive: true });
  const expected = JSON.parse(readFileSync(join(folder, 'case.json'), 'utf8'), comparable);
  const server = await serve(folder);
  const options = optionsOf((expected.args ?? []).map((word: string) => word.replace('{server}', server)));
  const path = join(folder, 'pipeline.jv');
  const model = await parse(readFileSync(path, 'utf8'), { path });

  let report = await run(model, { ...options, workingDirectory: folder });
  for (let time = 1; time < (expected.times ?? 1); time++)
    report = await run(model, { ...options, workingDirectory: folder });

  const problems = [report, ...report.pipelines.flatMap(({ blocks }) => blocks)].flatMap(
    (part) => part.problems,
  );
  const messages = [...problems.map(({ message }) => message), ...report.pipelines.map(pipelineText)].join(
    '\n',
  );
  expect(report.ok ? 0 : 1, messages).toBe(expected.exit);
  for (const text of expected.mentions ?? []) expect(messages.toLowerCase()).toContain(text.toLowerCase());
  expect(JSON.parse(JSON.stringify(outputsOf(folder), comparable))).toEqual(expected.outputs);
});
