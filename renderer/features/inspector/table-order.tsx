import { ArrowDown, ArrowUp } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { listed } from '../../../language/listed.ts';
import type { BlockView, InputView } from '../../../language/view/document-view.ts';
import { useInputTables } from '../../ground/results/input-tables.ts';
import { IconButton } from '../../ground/ui/button.tsx';
import { tellIfRefused } from './controls/control.ts';
import { changeFromForm } from './form-change.ts';

const NAMED_AT_MOST = 4;

interface TableOrderProps {
  graph: string;
  block: BlockView;
  input: InputView;
  isFirstInput: boolean;
}

/** The tables at an input that takes any number, in their order, each with the columns that only others have. */
export function TableOrder({ graph, block, input, isFirstInput }: TableOrderProps): ReactNode {
  const id = useId();
  const tables = useInputTables(block).filter((table) => table.input === input.name);
  const all = new Set(tables.flatMap(({ columns }) => columns.map(({ name }) => name)));
  const pipe = { graph, to: block.name, ...(!isFirstInput && { input: input.name }) };
  const move = (from: string, way: 'earlier' | 'later'): void =>
    tellIfRefused(changeFromForm({ op: 'movePipe', ...pipe, from, way }));
  return (
    <div className="property" role="group" aria-labelledby={id}>
      <p id={id} className="property-title">
        {input.title}
      </p>
      {tables.length > 0 && (
        <ol className="table-order">
          {tables.map(({ block: from, columns }, index) => {
            const own = new Set(columns.map(({ name }) => name));
            const lacking = own.size > 0 ? [...all].filter((name) => !own.has(name)) : [];
            return (
              <li key={from} className="row top">
                <span className="soft">{index + 1}.</span>
                <div className="grow">
                  <p className="one-line">{from}</p>
                  {lacking.length > 0 && <small className="soft">{wordsFor(lacking)}</small>}
                </div>
                <IconButton
                  icon={ArrowUp}
                  label={`Move ${from} up`}
                  look="quiet"
                  small
                  disabled={index === 0}
                  onClick={() => move(from, 'earlier')}
                />
                <IconButton
                  icon={ArrowDown}
                  label={`Move ${from} down`}
                  look="quiet"
                  small
                  disabled={index === tables.length - 1}
                  onClick={() => move(from, 'later')}
                />
              </li>
            );
          })}
        </ol>
      )}
      <small className="soft">To add a table, draw a pipe from its block to this one.</small>
    </div>
  );
}

function wordsFor(lacking: string[]): string {
  if (lacking.length <= NAMED_AT_MOST) return `Lacks ${listed(lacking)}`;
  return `Lacks "${lacking[0]}" and ${lacking.length - 1} other columns`;
}
