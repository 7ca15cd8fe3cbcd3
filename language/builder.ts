import { ChangeRefused, type Change } from './edit/change.ts';
import { edit } from './edit/edit.ts';
import type { Model } from './parse.ts';
import type { Rule, Value } from './value.ts';

interface State {
  start: () => Promise<Model>;
  changes: Change[];
  graph?: string;
  /** The block that the next one follows. */
  last?: string;
}

/** Writes pipelines step by step. Each step gives a new builder, so a common start can be used many times. */
export class Builder {
  private readonly state: State;

  private constructor(state: State) {
    this.state = state;
  }

  static on(start: () => Promise<Model>): Builder {
    return new Builder({ start, changes: [] });
  }

  /** Starts a pipeline. The blocks that follow go into it. */
  pipeline(name: string): Builder {
    return this.with({ op: 'addPipeline', name }, { graph: name, last: undefined });
  }

  /** Adds a block, with a pipe from the one before it in this pipeline. */
  block(name: string, type: string, properties: Record<string, Value> = {}): Builder {
    return this.with(
      { op: 'addBlock', graph: this.graph, name, type, properties, after: this.state.last },
      { last: name },
    );
  }

  /** Goes on behind an earlier block. With no name, the next block starts a chain of its own. */
  branch(from?: string): Builder {
    return new Builder({ ...this.state, last: from });
  }

  /** Adds a pipe from the last block into an earlier one, by its first input or the one that is named. */
  into(block: string, input?: string): Builder {
    return this.with(
      { op: 'connect', graph: this.graph, from: this.last, to: block, input },
      { last: block },
    );
  }

  /** Adds a block that calculates a column from a formula over the table's columns. */
  calculate(name: string, outputColumn: string, formula: string): Builder {
    const { graph, last: after } = this;
    // Not `calculateColumn`, which would take over the branches that leave the block before it.
    return this.with({ op: 'addBlock', graph, name, type: 'TableTransformer', after }, { last: name }).change(
      {
        op: 'setFormula',
        graph,
        block: name,
        formula,
        outputColumn,
      },
    );
  }

  /** Adds a block that keeps the rows for which a formula is true. */
  filter(name: string, formula: string): Builder {
    return this.block(name, 'RowFilter', { keep: { formula } });
  }

  /** Adds a value type that columns can have: the values of `base` that follow the rule. */
  valueType(name: string, base: string, rule: Rule): Builder {
    const constraint = `${name}Rule`;
    return this.change({ op: 'setConstraint', name: constraint, on: base, rule }).change({
      op: 'setValueType',
      name,
      base,
      constraints: [constraint],
    });
  }

  /** Writes a comment above the last block. */
  note(note: string): Builder {
    return this.change({ op: 'setNote', graph: this.graph, block: this.last, note });
  }

  /** Any other change. */
  change(change: Change): Builder {
    return this.with(change, {});
  }

  /** Makes all the steps. It rejects with the reason if one is impossible. */
  async build(): Promise<Model> {
    return edit(await this.state.start(), { op: 'batch', changes: this.state.changes });
  }

  private with(change: Change, place: Pick<State, 'graph' | 'last'>): Builder {
    return new Builder({ ...this.state, ...place, changes: [...this.state.changes, change] });
  }

  private get graph(): string {
    if (this.state.graph === undefined)
      throw new ChangeRefused('Start a pipeline first, with pipeline(name).');
    return this.state.graph;
  }

  private get last(): string {
    if (this.state.last === undefined) throw new ChangeRefused('Add a block first, with block(name, type).');
    return this.state.last;
  }
}
