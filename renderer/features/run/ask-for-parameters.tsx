import { useState, type ComponentProps, type ReactNode } from 'react';
import type { ParameterView } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useParameters } from '../../ground/results/parameters-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../ground/ui/dialog.tsx';

type Values = Record<string, string>;

/** Resolves to false if the user cancels. */
export async function askForParameters(confirm: string): Promise<boolean> {
  const wanted = useDocument.getState().view?.parameters ?? [];
  if (wanted.length === 0) return true;
  const values = await showDialog<Values>((close) => (
    <ParameterDialog wanted={wanted} confirm={confirm} close={close} />
  ));
  if (values) useParameters.setState({ values });
  return values !== undefined;
}

const inputsByType: Record<ParameterView['primitive'], ComponentProps<'input'>> = {
  text: {},
  boolean: {},
  date: { type: 'date' },
  datetime: { type: 'datetime-local', step: 1 },
  integer: { pattern: String.raw`[+\-]?\d+`, title: 'A whole number' },
  decimal: { pattern: String.raw`[+\-]?(\d*[.,])?\d+([eE][+\-]?\d+)?`, title: 'A number' },
};

function ParameterDialog({
  wanted,
  confirm,
  close,
}: {
  wanted: ParameterView[];
  confirm: string;
  close: (values?: Values) => void;
}): ReactNode {
  const [values, setValues] = useState<Values>(() => {
    const earlier = new Map(Object.entries(useParameters.getState().values));
    return Object.fromEntries(
      wanted.map(({ name, primitive }) => [
        name,
        earlier.get(name) ?? (primitive === 'boolean' ? 'false' : ''),
      ]),
    );
  });
  const set = (name: string, value: string): void => setValues({ ...values, [name]: value });
  return (
    <Dialog
      title="Values for this run"
      description="The pipeline asks for these each time. They are not saved in the file."
      onCancel={() => close()}
    >
      <form
        className="form-fields"
        onSubmit={(event) => {
          event.preventDefault();
          close(values);
        }}
      >
        {wanted.map(({ name, primitive, secret, usedBy }) => (
          <label key={name} className="labelled">
            <span>
              {name}{' '}
              <small className="soft">
                for {usedBy.map(({ block, property }) => `${property} of ${block}`).join(', ')}
              </small>
            </span>
            {primitive === 'boolean' ? (
              <select
                className="field"
                value={values[name]}
                onChange={(event) => set(name, event.target.value)}
              >
                <option value="true">Yes</option>
                <option value="false">No</option>
              </select>
            ) : (
              <input
                className="field"
                type={secret ? 'password' : 'text'}
                autoComplete="off"
                spellCheck={false}
                required={primitive !== 'text'}
                {...inputsByType[primitive]}
                value={values[name]}
                onChange={(event) => set(name, event.target.value)}
              />
            )}
          </label>
        ))}
        <div className="dialog-buttons">
          <Button onClick={() => close()}>Cancel</Button>
          <Button look="primary" type="submit">
            {confirm}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
