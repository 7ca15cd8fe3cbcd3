import { setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { EditorState, TransactionSpec } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import type { Problem } from '../../../language/view/document-view.ts';
import { messageParts } from '../../ground/ui/message-parts.ts';
import { fixButtons } from './quick-fixes.ts';

function messageWithFixes(view: EditorView, problem: Problem): Node {
  const message = document.createElement('div');
  for (const { text, isCode } of messageParts(problem.message))
    message.appendChild(document.createElement(isCode ? 'code' : 'span')).textContent = text;
  // Without its fixes, the message is still whole.
  fixButtons(view, problem, ['quickfix']).then(
    (buttons) => message.append(...buttons),
    () => undefined,
  );
  return message;
}

export function underlines(state: EditorState, problems: Problem[]): TransactionSpec {
  const diagnostics = problems.map((problem): Diagnostic => ({
    from: problem.from,
    to: problem.to,
    severity: problem.severity,
    message: problem.message,
    renderMessage: (view) => messageWithFixes(view, problem),
  }));
  return setDiagnostics(state, diagnostics);
}
