import { useState, type ReactNode } from 'react';
import { entriesOf, hasKey } from '../../../../language/value-parts.ts';
import type { Port } from '../../../../language/value.ts';
import { useIncomingNames, useIncomingTable } from '../../../ground/results/incoming.ts';
import { LinkButton } from '../../../ground/ui/button.tsx';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { FormulaBox } from '../../formula/formula-box.tsx';
import { FormulaVerdict } from '../../formula/formula-verdict.tsx';
import { Picker } from './choice-controls.tsx';
import { tellIfRefused, type ControlProps } from './control.ts';
import { PairList, type Pair } from './pair-list.tsx';
import { parameterNameFor } from './parameter-control.tsx';

/** Columns, each with the formula that makes it. A formula sees the columns of those before it. */
export function NamedFormulasControl(props: ControlProps): ReactNode {
  const { graph, block, property, value } = props;
  const { columns, data } = useIncomingTable(graph, block);
  const columnsAt = (index: number): Port[] => {
    const made = entriesOf(value)
      .slice(0, index)
      .filter(({ name }) => !columns.some((column) => column.name === name))
      .map(({ name }) => ({
        name,
        type: block.outputColumns?.find((column) => column.name === name)?.type ?? '',
      }));
    return [...columns, ...made];
  };
  return (
    <PairList {...props} words={{ pair: 'column', name: 'a name', value: 'a formula' }}>
      {({ index, name, value: given, setName, setValue }) => (
        <div className="grow pair stacked">
          <CommitField
            aria-label={`Name of column ${index + 1}`}
            placeholder="Name of the column"
            value={name}
            onCommit={setName}
          />
          <FormulaBox
            compact
            aria-label={`Formula of column ${index + 1}`}
            formula={hasKey(given, 'formula') ? given.formula : ''}
            columns={columnsAt(index)}
            onCommit={(formula) => setValue(formula.trim() ? { formula } : undefined)}
            verdict={(formula, refusal) => (
              <FormulaVerdict
                target={{ graph, block: block.name, property: property.name, entry: index }}
                formula={formula}
                refusal={refusal}
                data={data}
              />
            )}
          />
        </div>
      )}
    </PairList>
  );
}

/** Incoming columns, each with a text, such as its new name. */
export function NamedColumnsControl(props: ControlProps): ReactNode {
  const incoming = useIncomingNames(props.graph, props.block);
  const listed = entriesOf(props.value).map(({ name }) => name);
  return (
    <PairList {...props} words={{ pair: 'column', name: 'a column', value: 'a text on its right' }}>
      {(pair) => {
        const { index, name, setName } = pair;
        const label = `Column ${index + 1}`;
        return (
          <div className="grow pair">
            {incoming.length > 0 ? (
              <Picker
                aria-label={label}
                title={name}
                names={incoming.filter((other) => other === name || !listed.includes(other))}
                value={name || undefined}
                onPick={(picked) => tellIfRefused(setName(picked))}
              />
            ) : (
              <CommitField aria-label={label} placeholder="Column" value={name} onCommit={setName} />
            )}
            <span className="soft arrow" aria-hidden>
              →
            </span>
            <TextHalf {...props} pair={pair} label={`${props.property.title}: column ${index + 1}`} />
          </div>
        );
      }}
    </PairList>
  );
}

/** Names, each with a text or a runtime parameter. The texts of a `@secret` property are masked. */
export function NamedTextsControl(props: ControlProps): ReactNode {
  const { block, property, value } = props;
  const [revealed, setRevealed] = useState(false);
  const hasSecret = property.secret && entriesOf(value).some((entry) => typeof entry.value === 'string');
  return (
    <>
      <PairList {...props} words={{ pair: 'line', name: 'a name', value: 'a value' }}>
        {(pair) => {
          const { index, name, value: given, setName, setValue } = pair;
          const isAsked = hasKey(given, 'parameter');
          return (
            <div className="grow pair stacked">
              <CommitField
                aria-label={`Name ${index + 1}`}
                placeholder="Name"
                value={name}
                onCommit={setName}
              />
              {isAsked && <small>Asked for at each run, under this name:</small>}
              <TextHalf
                {...props}
                pair={pair}
                label={`Value ${index + 1}`}
                masked={property.secret && !revealed}
              />
              <LinkButton
                onClick={() =>
                  tellIfRefused(
                    setValue(
                      isAsked ? '' : { parameter: parameterNameFor(block, { name: name || property.name }) },
                    ),
                  )
                }
              >
                {isAsked ? 'Use a fixed value' : 'Ask for it at each run'}
              </LinkButton>
            </div>
          );
        }}
      </PairList>
      {hasSecret && (
        <p className="callout">
          A value typed here is saved in the file, for all to read.{' '}
          <LinkButton onClick={() => setRevealed(!revealed)}>
            {revealed ? 'Hide' : 'Show'} the values
          </LinkButton>
        </p>
      )}
    </>
  );
}

function TextHalf({
  property,
  pair: { value, setValue },
  label,
  masked,
}: ControlProps & { pair: Pair; label: string; masked?: boolean }): ReactNode {
  if (hasKey(value, 'parameter'))
    return (
      <CommitField
        key="parameter"
        aria-label={label}
        className="code"
        value={value.parameter}
        onCommit={(name) => setValue({ parameter: name.trim() })}
      />
    );
  const text = typeof value === 'string' ? value : undefined;
  const { choices, openChoices, control } = property;
  if (choices && !openChoices)
    return (
      <Picker
        aria-label={label}
        names={choices.map((choice) => choice.label)}
        value={choices.find((choice) => choice.value === text)?.label ?? text}
        onPick={(picked) => tellIfRefused(setValue(choices.find((choice) => choice.label === picked)?.value))}
      />
    );
  return (
    <CommitField
      aria-label={label}
      type={masked ? 'password' : undefined}
      placeholder={control === 'input-column' ? undefined : 'Value'}
      value={text ?? ''}
      onCommit={(typed) => setValue(typed === '' ? undefined : typed)}
    />
  );
}
