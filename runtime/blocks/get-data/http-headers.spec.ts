import { expect, it } from 'vitest';
import { viewOf } from '../../../language/view/view-of.ts';
import { parse, run } from '../../../main/library.ts';
import { webServer } from '../../fixtures/web-server.ts';
import { planPipeline } from '../../plan/plan-pipeline.ts';
import { runInWorker } from '../../worker/run-in-worker.ts';

const withHeaders = (headers: string) => `pipeline P {
  Get -> Csv;
  block Get oftype HttpExtractor { url: requires URL; headers: ${headers}; }
  block Csv oftype CSVFileInterpreter { }
}`;
const text = withHeaders('{ "Authorization": requires TOKEN, "Accept": "text/csv" }');

const throughComposite = `composite blocktype Portal {
  input i oftype None; output o oftype File; property url oftype text; property key oftype text;
  i -> Get -> o;
  block Get oftype HttpExtractor { url: url; headers: { "Authorization": concat("Bearer ", key) }; }
}
pipeline P {
  Get -> Csv;
  block Get oftype Portal { url: requires URL; key: requires TOKEN; }
  block Csv oftype CSVFileInterpreter { }
}`;

const portal = () =>
  webServer(({ headers }, response) =>
    response.writeHead(headers.authorization === 'Bearer secret' ? 200 : 401).end('a,b'),
  );

it.each([
  ['Bearer secret', true, 'rowsOut'],
  ['Bearer secret-of-old', false, 'status 401'],
  ['Bearer secret\n', false, 'The value of the header Authorization has a line break'],
])('sends %j, and shows it in no report, debug log or fingerprint', async (TOKEN, ok, expected) => {
  const parameters = { URL: (await portal()).url, TOKEN };
  let printed = '';
  const report = await runInWorker(
    { text, parameters, debug: { granularity: 'exhaustive' } },
    { onPrint: (more) => (printed += more) },
  );
  const { fingerprint } = planPipeline(await parse(text), 'P', { parameters }).blocks[0];
  expect(report.ok).toBe(ok);
  expect(JSON.stringify(report)).toContain(expected);
  expect(JSON.stringify([report, printed, fingerprint])).not.toContain('secret');
});

it("takes a value from a composite's property, and checks it there too", async () => {
  const { url, requests } = await portal();
  const runWith = async (TOKEN: string) =>
    run(await parse(throughComposite), { parameters: { URL: url, TOKEN } });
  expect((await runWith('secret')).ok).toBe(true);
  const refused = JSON.stringify(await runWith('secret\r\nX: 1'));
  expect(refused).toContain('has a line break');
  expect(refused).not.toContain('secret');
  expect(requests).toHaveLength(1);
});

it.each([text, throughComposite])('counts a parameter that feeds a header as a secret (%#)', async (file) => {
  expect(viewOf(await parse(file)).parameters).toMatchObject([
    { name: 'URL', secret: false },
    { name: 'TOKEN', secret: true },
  ]);
});

it('marks the entry at fault before any run, and says that Jayvee has no headers', async () => {
  const bad = withHeaders('{ "Accept": "*/*", "X Key": "1" }');
  const { diagnostics, obstacles } = await parse(bad);
  expect(diagnostics.filter(({ severity }) => severity === 1)).toMatchObject([
    {
      message: expect.stringContaining('Header 2 needs a name'),
      range: { start: { character: bad.split('\n')[2].indexOf('"X Key"') } },
    },
  ]);
  expect(obstacles.map(({ message }) => message)).toContain('`headers:` exists only in Jayvee Studio.');
});
