import { parse } from '../language/parse.ts';
import { jayveeServices } from '../language/services.ts';
import { editorWorkload } from './editor-workload.ts';
import { median, type BenchPart } from './measure.ts';

const LIMIT = 2;

async function millisecondsOf(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/** All that `parse` does with a large file, against Langium's own parser, which links and checks nothing. */
const language: BenchPart = async () => {
  const text = editorWorkload(500);
  const { LangiumParser } = jayveeServices().parser;
  const ours: number[] = [];
  const bare: number[] = [];
  for (let round = 0; round < 80; round++) {
    ours.push(await millisecondsOf(() => parse(text)));
    bare.push(await millisecondsOf(() => LangiumParser.parse(text)));
  }
  // The first rounds only warm both up.
  const [time, floor] = [median(ours.slice(20)), median(bare.slice(20))];
  return [
    {
      work: "Parse, link and validate 500 blocks, against Langium's bare parser",
      measured: `${(time / floor).toFixed(1)} times (${time.toFixed(0)} ms against ${floor.toFixed(0)} ms)`,
      limit: `${LIMIT} times`,
      withinLimit: time / floor <= LIMIT,
    },
  ];
};

export default language;
