import { withInputTables, type InputTable } from '../block-inputs.ts';
import { isWhole, type PreviewedBlock } from '../previewed-block.ts';
import { checkKeys } from './check-keys.ts';
import type { JoinKeys, KeyCheck, KeySuggestions } from './key-facts.ts';
import type { KeyTable } from './key-table.ts';
import { suggestKeys } from './suggest-keys.ts';

type Answer = KeyCheck | KeySuggestions | null;

/** So that undo, and a change to another of the join's settings, count nothing again. */
const ANSWERS_KEPT = 8;

interface Work {
  id: string;
  signal: AbortSignal;
  overtake: () => void;
  answer: Promise<Answer>;
}

/** Answers the form of a join. One search for suggestions and one count go on at a time: the newest. */
export class KeyAnswers {
  private readonly kept = new Map<string, Answer>();
  private readonly working = new Map<'suggest' | 'check', Work>();

  /** Checks the keys, or suggests some. Null if it was overtaken, or an input has no table yet. */
  async answer(
    block: PreviewedBlock | undefined,
    keys: JoinKeys | undefined,
    asked: AbortSignal,
  ): Promise<Answer> {
    if (block?.sources.length !== 2) return null;
    const inputs = block.sources.map((source) => [source.block.name, source.sampleKey, isWhole(source)]);
    const id = JSON.stringify([inputs, keys]);
    const kind = keys ? 'check' : 'suggest';
    const earlier = this.working.get(kind);
    if (earlier?.id === id && !earlier.signal.aborted) return earlier.answer;
    earlier?.overtake();
    const known = this.kept.get(id);
    if (known) return known;

    const overtaker = new AbortController();
    const signal = AbortSignal.any([asked, overtaker.signal]);
    const answer = workOut(block, keys, signal).then(
      (found) => this.keep(id, found),
      (error: unknown) => {
        if (signal.aborted) return null;
        // The next question tries again.
        overtaker.abort();
        throw error;
      },
    );
    this.working.set(kind, { id, signal, overtake: () => overtaker.abort(), answer });
    return answer;
  }

  private keep(id: string, answer: Answer): Answer {
    this.kept.set(id, answer);
    if (this.kept.size > ANSWERS_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return answer;
  }
}

function workOut(block: PreviewedBlock, keys: JoinKeys | undefined, signal: AbortSignal): Promise<Answer> {
  const keyTable = (table: InputTable): KeyTable => ({
    block: table.block,
    columns: table.columns,
    complete: table.isWhole,
    read: () => table.open().batches,
  });
  return withInputTables<Answer>(block, signal, async (inputs, engine) => {
    const [main, lookup] = inputs.map(keyTable);
    if (!main || !lookup) return null;
    return keys
      ? checkKeys({ main, lookup }, keys, () => engine.connect(signal))
      : suggestKeys({ main, lookup });
  });
}
