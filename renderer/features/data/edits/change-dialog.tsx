import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Change } from '../../../../language/edit/change.ts';
import { tryChange } from '../../../ground/document/apply-change.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { commitFields } from '../../../ground/ui/commit-field.tsx';
import { Dialog } from '../../../ground/ui/dialog.tsx';

interface ChangeDialogProps {
  title: string;
  description: string;
  confirm: string;
  /** May throw the reason why the form is not complete. */
  change: () => Change;
  close: () => void;
  children: ReactNode;
}

/** A form that ends in one change, and stays open with the reason if that is refused. */
export function ChangeDialog({
  title,
  description,
  confirm,
  change,
  close,
  children,
}: ChangeDialogProps): ReactNode {
  const [refusal, setRefusal] = useState<string>();
  const busy = useRef(false);
  async function submit(): Promise<void> {
    if (busy.current) return;
    busy.current = true;
    const outcome = await tryChange(change);
    busy.current = false;
    if (outcome.refusal) setRefusal(outcome.refusal);
    else close();
  }
  return (
    <Dialog title={title} description={description} width={500} onCancel={() => close()}>
      <form
        className="form-fields"
        onInput={() => setRefusal(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        {children}
        {refusal && (
          <p role="alert" className="callout error">
            {refusal}
          </p>
        )}
        <div className="dialog-buttons">
          <Button onClick={() => close()}>Cancel</Button>
          {/* The click comes before the submit, so what is half typed reaches `change`. */}
          <Button look="primary" type="submit" onClick={() => flushSync(commitFields)}>
            {confirm}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
