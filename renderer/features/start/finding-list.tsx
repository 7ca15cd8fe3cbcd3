import type { ReactNode } from 'react';
import type { Choices, Finding } from '../../../app/contract/start.ts';
import { Switch } from '../../ground/ui/switch.tsx';

interface FindingListProps {
  findings: Finding[];
  answers: Choices['answers'];
  onAnswer: (id: string, answer: string) => void;
}

export function FindingList({ findings, answers, onAnswer }: FindingListProps): ReactNode {
  if (findings.length === 0) return null;
  return (
    // It scrolls, so the keyboard must reach it even where it holds no choice.
    <ul className="findings" aria-label="What was found" tabIndex={0}>
      {findings.map(({ id, level, subject, text, options, answer }) => (
        <li key={id} className={level === 'note' ? (options ? 'callout plain' : 'soft') : 'callout'}>
          <p className="grow">
            {subject && <b>{subject} </b>}
            {text}
          </p>
          {options && (
            <Switch
              label={`${subject ?? ''} ${text}`.trim()}
              value={answers?.[id] ?? answer!}
              options={options}
              onChange={(to) => onAnswer(id, to)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
