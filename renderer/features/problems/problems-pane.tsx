import './problems-pane.css';
import { CircleX, Info, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Problem, Severity } from '../../../language/view/document-view.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';
import { Message } from '../../ground/ui/message.tsx';
import { formatNumber } from '../../ground/ui/quantities.ts';
import { showProblem } from './show-problem.ts';

const MOST_SHOWN = 200;

const severities: Record<Severity, { rank: number; label: string; icon: LucideIcon }> = {
  error: { rank: 0, label: 'Error', icon: CircleX },
  warning: { rank: 1, label: 'Warning', icon: TriangleAlert },
  info: { rank: 2, label: 'Note', icon: Info },
  hint: { rank: 2, label: 'Hint', icon: Info },
};

function ProblemRow({ problem }: { problem: Problem }): ReactNode {
  const { label, icon: Icon } = severities[problem.severity];
  const element = problem.block ?? problem.definition ?? problem.graph;
  return (
    <li>
      <button
        type="button"
        className={`problem ${problem.severity}`}
        onClick={() => void showProblem(problem)}
      >
        <Icon size={15} role="img" aria-label={label} />
        <span className="grow">
          <Message>{problem.message}</Message>
        </span>
        <span className="soft place">
          {element && `${element} · `}line {problem.line}
        </span>
      </button>
    </li>
  );
}

export function ProblemsPane(): ReactNode {
  const problems = useDocument(({ view }) => view?.problems);
  if (!problems) return null;
  if (problems.length === 0)
    return (
      <EmptyPane title="No problems">
        <p>Whatever keeps the pipeline from running is listed here. Press Run to try it on its data.</p>
      </EmptyPane>
    );
  const shown = problems
    .toSorted((a, b) => severities[a.severity].rank - severities[b.severity].rank || a.from - b.from)
    .slice(0, MOST_SHOWN);
  return (
    <ul className="problems" aria-label="Problems">
      {shown.map((problem, index) => (
        <ProblemRow key={index} problem={problem} />
      ))}
      {problems.length > shown.length && (
        <li className="problem soft">and {formatNumber(problems.length - shown.length)} more</li>
      )}
    </ul>
  );
}
