import type { ReactNode } from 'react';
import type { Port } from '../../../../language/value.ts';
import type { TransformView } from '../../../../language/view/document-view.ts';
import { CommitField } from '../../../ground/ui/commit-field.tsx';
import { LabelledFormulaBox } from '../../formula/formula-box.tsx';
import { tellIfRefused } from '../controls/control.ts';
import { ItemList } from '../controls/item-list.tsx';
import { TypePicker } from '../controls/type-picker.tsx';
import { changeDefinition } from '../form-change.ts';
import { renameInExpression } from './rename-in-expression.ts';

const defaultOutput: Port = { name: 'result', type: 'text' };

export function TransformFields({ transform }: { transform: TransformView }): ReactNode {
  const { name, graph, inputs, output = defaultOutput, expression } = transform;
  const change = (part: (now: TransformView) => Partial<TransformView>): Promise<string | undefined> =>
    changeDefinition(transform, (now) => {
      const next = { ...now, ...part(now) };
      return {
        op: 'setTransform',
        name,
        graph,
        inputs: next.inputs,
        output: next.output ?? defaultOutput,
        expression: next.expression,
      };
    });
  return (
    <>
      <div className="property" role="group" aria-label="Inputs">
        <div className="property-title">
          <b>Inputs</b> <code className="soft">from</code>
        </div>
        <ItemList
          noun="input"
          ordered
          items={inputs}
          onChange={(how) => tellIfRefused(change((now) => ({ inputs: how(now.inputs) })))}
        >
          {(port, index) => (
            <>
              <CommitField
                aria-label={`Name of input ${index + 1}`}
                value={port.name}
                onCommit={(to) =>
                  change((now) => ({
                    inputs: now.inputs.with(index, { ...port, name: to.trim() }),
                    expression: renameInExpression(now.expression, port.name, to.trim()),
                  }))
                }
              />
              <TypePicker
                aria-label={`Type of ${port.name}`}
                graph={graph}
                value={port.type}
                onPick={(type) =>
                  tellIfRefused(
                    change((now) => ({ inputs: now.inputs.with(index, { ...now.inputs[index]!, type }) })),
                  )
                }
              />
            </>
          )}
        </ItemList>
        <CommitField
          clears
          aria-label="Add an input"
          placeholder="Add an input, then Enter"
          value=""
          onCommit={(added) =>
            change((now) => ({
              inputs: added.trim() ? [...now.inputs, { name: added.trim(), type: 'decimal' }] : now.inputs,
            }))
          }
        />
      </div>
      <LabelledFormulaBox
        verbatim
        formula={expression}
        columns={inputs}
        onCommit={(text) => change(() => ({ expression: text }))}
      />
      <div className="property" role="group" aria-label="Result">
        <div className="property-title">
          <b>Result</b> <code className="soft">to</code>
        </div>
        <div className="row top">
          <CommitField
            aria-label="Name of the result"
            value={output.name}
            onCommit={(to) => change((now) => ({ output: { ...output, ...now.output, name: to.trim() } }))}
          />
          <TypePicker
            aria-label="Type of the result"
            graph={graph}
            value={output.type}
            onPick={(type) =>
              tellIfRefused(change((now) => ({ output: { ...output, ...now.output, type } })))
            }
          />
        </div>
      </div>
    </>
  );
}
