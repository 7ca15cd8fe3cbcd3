import { useState, type ReactNode } from 'react';
import { Button } from './button.tsx';
import { Dialog, showDialog } from './dialog.tsx';

interface TextQuestion {
  title: string;
  label: string;
  initial?: string;
  confirm: string;
  /** Acts on the answer. A message that it gives back is shown, and the dialog stays open. */
  submit: (text: string) => Promise<string | undefined>;
}

export async function askForText(question: TextQuestion): Promise<void> {
  await showDialog((close) => <TextDialog {...question} close={close} />);
}

function TextDialog({
  title,
  label,
  initial = '',
  confirm,
  submit,
  close,
}: TextQuestion & { close: () => void }): ReactNode {
  const [text, setText] = useState(initial);
  const [refusal, setRefusal] = useState<string>();
  return (
    <Dialog title={title} onCancel={() => close()}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void submit(text).then((reason) => (reason ? setRefusal(reason) : close()));
        }}
      >
        <label className="labelled">
          {label}
          <input
            className="field"
            value={text}
            aria-invalid={!!refusal}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setText(event.target.value)}
          />
        </label>
        <p role="alert" className="error-text">
          {refusal}
        </p>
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
