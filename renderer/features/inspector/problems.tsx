import type { ReactNode } from 'react';
import type { Severity } from '../../../language/view/document-view.ts';
import { Message } from '../../ground/ui/message.tsx';

export function Problems({ problems }: { problems: { severity: Severity; message: string }[] }): ReactNode {
  return problems
    .filter(({ severity }) => severity === 'error' || severity === 'warning')
    .map(({ severity, message }, index) => (
      <p key={index} className={`callout ${severity}`}>
        <Message>{message}</Message>
      </p>
    ));
}
