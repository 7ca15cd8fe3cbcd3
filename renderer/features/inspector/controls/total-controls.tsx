import { useState, type ReactNode } from 'react';
import { hasKey, itemsOf } from '../../../../language/value-parts.ts';
import type { Value } from '../../../../language/value.ts';
import { useIncomingTable } from '../../../ground/results/incoming.ts';
import { CommitField, type Commit } from '../../../ground/ui/commit-field.tsx';
import { FormulaBox } from '../../formula/formula-box.tsx';
import { FormulaVerdict } from '../../formula/formula-verdict.tsx';
import { Picker } from './choice-controls.tsx';
import { labelling, tellIfRefused, type ControlProps } from './control.ts';
import { PairList } from './pair-list.tsx';
import {
  formulaOfTotal,
  nameOfTotal,
  separators,
  simpleTotalOf,
  takesType,
  totalKinds,
  type SimpleTotal,
} from './simple-total.ts';

const formulaIn = (value: Value | undefined): string => (hasKey(value, 'formula') ? value.formula : '');

export function TotalControl(props: ControlProps): ReactNode {
  const { value, set } = props;
  return (
    <TotalFields
      {...props}
      formula={formulaIn(value)}
      onCommit={(formula) => set(formula.trim() ? { formula } : undefined)}
    />
  );
}

export function NamedTotalsControl(props: ControlProps): ReactNode {
  const kept = Object.values(props.block.properties)
    .flatMap(itemsOf)
    .filter((name) => typeof name === 'string');
  return (
    <PairList {...props} words={{ pair: 'total', name: 'a name', value: 'something to work out' }}>
      {({ index, name, value, setName, setValue, change }) => (
        <div className="grow pair stacked">
          <TotalFields
            {...props}
            entry={index}
            formula={formulaIn(value)}
            onCommit={(formula) =>
              formula.trim()
                ? change((now, taken) => ({
                    name: nameOfTotal({ ...now, formula: formulaIn(now.value) }, formula, [
                      ...taken,
                      ...kept,
                    ]),
                    value: { formula },
                  }))
                : setValue(undefined)
            }
          />
          <div className="row top">
            <small className="soft prefix" aria-hidden>
              Name
            </small>
            <CommitField aria-label={`Name of total ${index + 1}`} value={name} onCommit={setName} />
          </div>
        </div>
      )}
    </PairList>
  );
}

interface TotalFieldsProps extends ControlProps {
  /** Its place in a named list. */
  entry?: number;
  formula: string;
  onCommit: Commit;
}

const ownFormula = 'A formula…';

/** A summary and its column to pick, or a formula for anything else. */
function TotalFields({ id, graph, block, property, entry, formula, onCommit }: TotalFieldsProps): ReactNode {
  const { columns, data } = useIncomingTable(graph, block);
  // Ahead of the text, until it has its column and is written.
  const [picked, setPicked] = useState<SimpleTotal>();
  // The box stays while it is in use, also if its formula turns out simple.
  const [typing, setTyping] = useState(false);
  const total = typing ? undefined : (picked ?? simpleTotalOf(formula));
  const showsBox = typing || (!total && formula !== '');
  const label = entry === undefined ? 'the total' : `total ${entry + 1}`;
  const fitting = ({ kind }: SimpleTotal): string[] =>
    columns.filter(({ primitive }) => takesType(kind, primitive)).map(({ name }) => name);

  function pick(next: SimpleTotal): void {
    setPicked(next);
    const written = formulaOfTotal(next);
    if (written)
      tellIfRefused(onCommit(written).finally(() => setPicked((now) => (now === next ? undefined : now))));
  }

  function pickKind(title: string): void {
    const kind = totalKinds.find((known) => known.title === title);
    setTyping(!kind);
    if (!kind) return setPicked(undefined);
    const column = total?.column;
    const fits = columns.length === 0 || fitting({ kind }).some((name) => name === column);
    pick({ kind, column: fits ? column : undefined });
  }

  const [operand, separator] = total?.kind.operands ?? [];
  return (
    <>
      <div className="pair wraps">
        <Picker
          {...(entry === undefined ? labelling(id) : { 'aria-label': `Kind of ${label}` })}
          className="field short"
          title={total?.kind.help}
          names={[...totalKinds.map(({ title }) => title), ownFormula]}
          value={showsBox ? ownFormula : total?.kind.title}
          onPick={pickKind}
        />
        {total &&
          operand &&
          (columns.length > 0 ? (
            <Picker
              aria-label={`Column of ${label}`}
              title={total.column}
              names={columns
                .map(({ name }) => name)
                .filter((name) => name === total.column || fitting(total).includes(name))}
              value={total.column}
              onPick={(column) => pick({ ...total, column })}
            />
          ) : (
            <CommitField
              aria-label={`Column of ${label}`}
              placeholder="Column"
              value={total.column ?? ''}
              onCommit={(column) => {
                pick({ ...total, column: column || undefined });
                return Promise.resolve(undefined);
              }}
            />
          ))}
      </div>
      {total && separator && (
        <Picker
          aria-label={`Separator of ${label}`}
          names={[...separators.values()]}
          value={separators.get(total.separator ?? ', ')}
          onPick={(title) =>
            pick({ ...total, separator: [...separators].find((known) => known[1] === title)?.[0] })
          }
        />
      )}
      {total && operand && total.column === undefined && (
        <small role="status" className="soft">
          {columns.length > 0 && fitting(total).length === 0
            ? `This needs ${operand.words}, and no column is of that type. Change a column’s type where the table is made.`
            : 'Now choose its column.'}
        </small>
      )}
      {showsBox && (
        <FormulaBox
          compact
          isTotal
          aria-label={`Formula of ${label}`}
          formula={formula}
          columns={columns}
          onCommit={(typed) => {
            setTyping(true);
            return onCommit(typed);
          }}
          verdict={(typed, refusal) => (
            <FormulaVerdict
              target={{ graph, block: block.name, property: property.name, entry }}
              formula={typed}
              refusal={refusal}
              data={data}
            />
          )}
        />
      )}
    </>
  );
}
