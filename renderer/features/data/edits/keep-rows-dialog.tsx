import { useEffect, useState, type ReactNode } from 'react';
import type { PreviewCell } from '../../../../app/contract/previews.ts';
import { assertUnreachable } from '../../../../language/assert-unreachable.ts';
import { ChangeRefused, type Change } from '../../../../language/edit/change.ts';
import { familyOf, type Primitive } from '../../../../language/types/primitives.ts';
import type { Rule } from '../../../../language/value.ts';
import { currentSource, modelWorker } from '../../../ground/document/model-worker.ts';
import type { BlockKey } from '../../../ground/document/view-lookups.ts';
import { showDialog } from '../../../ground/ui/dialog.tsx';
import { formatNumber } from '../../../ground/ui/quantities.ts';
import { isComplete, RuleFields, RuleKindPicker } from '../../inspector/definitions/rule-editor.tsx';
import { ChangeDialog } from './change-dialog.tsx';
import type { Table } from './edit-target.ts';

const VALUES_OFFERED = 200;

function ruleFrom(primitive: Primitive, selected: PreviewCell[]): Rule {
  const values = [...new Set(selected)].filter((value) => value !== null);
  const family = familyOf(primitive);
  switch (family) {
    case 'text':
      return { kind: 'oneOf', values: values.map(String) };
    case 'boolean':
      return { kind: 'expression', expression: `value == ${values[0] ?? true}` };
    case 'number': {
      const numbers = values.map(Number);
      return numbers.length > 1
        ? { kind: 'range', min: Math.min(...numbers), max: Math.max(...numbers) }
        : { kind: 'range', min: numbers[0] };
    }
    case 'date': {
      const call = primitive === 'date' ? 'toDate' : 'toDateTime';
      const [first = '2000-01-01', ...later] = values.map(String).toSorted();
      const until = later.length > 0 ? ` and value <= ${call}("${later.at(-1)}")` : '';
      return { kind: 'expression', expression: `value >= ${call}("${first}")${until}` };
    }
    default:
      return assertUnreachable(family);
  }
}

/** Whether the rule would be written as a block that filters, and not as a rule of the column's type. */
function useIsFilter(
  { graph, block }: BlockKey,
  column: string,
  primitive: Primitive,
  rule: Rule,
): boolean | undefined {
  const [isFilter, setIsFilter] = useState<boolean>();
  useEffect(() => {
    let wanted = true;
    const tried: Rule = isComplete(rule) ? rule : { kind: 'expression', expression: 'value == value' };
    void modelWorker
      .plan(currentSource(), { op: 'keepRows', graph, block, column, primitive, rule: tried })
      .then(
        (planned) =>
          wanted && 'added' in planned && setIsFilter(planned.added.some(({ kind }) => kind === 'block')),
        () => undefined,
      );
    return () => void (wanted = false);
  }, [graph, block, column, primitive, rule]);
  return isFilter;
}

export function askToKeepRows(target: BlockKey, table: Table, index: number, selected: PreviewCell[]): void {
  const { name, primitive } = table.columns[index]!;
  const present = table.rows.map((row) => row[index] ?? null).filter((value) => value !== null);
  const counts = [...Map.groupBy(present, (value) => value as string | number)].map(([value, all]) => ({
    value,
    count: all.length,
  }));
  const offered = counts.toSorted((a, b) => b.count - a.count).slice(0, VALUES_OFFERED);
  void showDialog((close) => (
    <KeepRowsDialog
      target={target}
      column={name}
      primitive={primitive}
      first={ruleFrom(primitive, selected)}
      offered={offered}
      close={close}
    />
  ));
}

interface KeepRowsProps {
  target: BlockKey;
  column: string;
  primitive: Primitive;
  first: Rule;
  offered: { value: string | number; count: number }[];
  close: () => void;
}

function KeepRowsDialog({ target, column, primitive, first, offered, close }: KeepRowsProps): ReactNode {
  const [rule, setRule] = useState(first);
  const isFilter = useIsFilter(target, column, primitive, rule);
  async function onChange(next: Rule): Promise<undefined> {
    setRule(next);
  }
  function change(): Change {
    if (!isComplete(rule)) throw new ChangeRefused('Say first which rows to keep.');
    return { op: 'keepRows', ...target, column, primitive, rule };
  }
  const chosen: (string | number)[] = 'values' in rule ? rule.values : [];
  const isOffered = (value: string | number): boolean => offered.some((option) => option.value === value);
  const choose = (values: (string | number)[]): Promise<undefined> => onChange({ ...rule, values } as Rule);
  return (
    <ChangeDialog
      title={`Keep only rows where ${column}…`}
      description={
        isFilter === undefined
          ? 'The other rows do not go on.'
          : isFilter
            ? 'A new block leaves the other rows out, and counts them.'
            : 'The other rows are set aside, where you can still see them.'
      }
      confirm="Keep these rows"
      change={change}
      close={close}
    >
      <RuleKindPicker primitive={primitive} rule={rule} onChange={onChange} />
      {'values' in rule && (
        <ul className="tick-list" aria-label="Values in the data">
          {offered.map(({ value, count }) => (
            <li key={value}>
              <label className="row">
                <input
                  type="checkbox"
                  checked={chosen.includes(value)}
                  onChange={(event) =>
                    void choose(
                      event.target.checked ? [...chosen, value] : chosen.filter((other) => other !== value),
                    )
                  }
                />
                <span className="grow one-line">{value === '' ? <i>empty text</i> : value}</span>
                <small className="soft">{formatNumber(count)}</small>
              </label>
            </li>
          ))}
        </ul>
      )}
      <div className="stack">
        <RuleFields
          key={rule.kind}
          primitive={primitive}
          rule={
            'values' in rule
              ? ({ ...rule, values: chosen.filter((value) => !isOffered(value)) } as Rule)
              : rule
          }
          onChange={(next) =>
            'values' in next
              ? choose([...new Set([...chosen.filter(isOffered), ...next.values])])
              : onChange(next)
          }
        />
      </div>
    </ChangeDialog>
  );
}
