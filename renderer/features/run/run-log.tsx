import { CircleCheck, CircleStop, CircleX, Loader, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { BlockReport, RunProblem, RunReport } from '../../../app/contract/runs.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { goToBlock } from '../../ground/document/go-to-block.ts';
import { nameOf } from '../../ground/document/paths.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { showTab } from '../../ground/screen/screen-store.ts';
import { LinkButton } from '../../ground/ui/button.tsx';
import { EmptyPane } from '../../ground/ui/empty-pane.tsx';
import { Message } from '../../ground/ui/message.tsx';
import { counted, formatBytes, formatDuration, formatNumber } from '../../ground/ui/quantities.ts';
import { Written } from './written.tsx';
import './run.css';

export function RunLog(): ReactNode {
  const running = useRun(({ phase }) => phase !== 'idle');
  const report = useRun((run) => run.report);
  const pipelines = useRun(({ blocks }) => blocks);
  const ranText = useRun((run) => run.ranText);
  const changed = useDocument(({ text }) => text !== ranText);
  if (!running && !report)
    return (
      <EmptyPane title="Nothing has run yet">
        <p>Press Run. Here you then see what was written where, and how long each block took.</p>
      </EmptyPane>
    );
  const outer = Object.entries(pipelines).map(([name, blocks]) => ({
    name,
    blocks: blocks.filter((block) => !block.name.includes('/')),
  }));
  return (
    <div className="run-log" tabIndex={0} role="group" aria-label="The last run">
      <p className="row">
        {report ? (
          <Headline report={report} />
        ) : (
          <>
            <Loader size={16} className="spin" aria-hidden />
            <b>Running…</b>
          </>
        )}
        {changed && outer.length > 0 && <span className="pill plain">Changed since</span>}
      </p>
      {report?.problems
        .filter(({ severity }) => severity === 'error')
        .map((problem, index) => (
          <RunProblemLine key={index} problem={problem} />
        ))}
      {Object.entries(pipelines).map(([name, blocks]) =>
        blocks.map(
          (block) =>
            block.wrote &&
            !blocks.some((inner) => inner.wrote && inner.name.startsWith(`${block.name}/`)) && (
              <Written key={`${name} ${block.name}`} pipeline={name} block={block.name} wrote={block.wrote} />
            ),
        ),
      )}
      {outer.map(({ name, blocks }) =>
        blocks.map((block) =>
          block.problems.map((problem, index) => (
            <RunProblemLine key={`${name} ${block.name} ${index}`} problem={problem}>
              <LinkButton onClick={() => goToBlock(name, block.name)}>{block.name}</LinkButton>:{' '}
            </RunProblemLine>
          )),
        ),
      )}
      {outer.map(({ name, blocks }) => (
        <BlockTable key={name} pipeline={name} blocks={blocks} />
      ))}
    </div>
  );
}

function outcomeOf({ ok, pipelines, milliseconds }: RunReport): [LucideIcon, tone: string, words: string] {
  const failed = pipelines.filter(({ status }) => status === 'failed').map(({ name }) => name);
  if (!ok) {
    if (failed.length > 0)
      return [CircleX, 'error', `${failed.join(', ')} failed. What was saved before is unharmed.`];
    if (pipelines.length > 0) return [CircleStop, 'soft', 'Stopped. What was saved before is unharmed.'];
    return [CircleX, 'error', 'It could not run.'];
  }
  const rejected = pipelines
    .flatMap(({ blocks }) => blocks)
    .reduce((sum, block) => sum + (block.name.includes('/') ? 0 : block.rejected), 0);
  const done = `Done in ${formatDuration(milliseconds)}${rejected > 0 ? `, with ${counted(rejected, 'row')} set aside` : ''}.`;
  const tookRisk = pipelines.some(
    ({ blocks }) =>
      blocks.some(({ wrote }) => wrote) && blocks.some(({ problems }) => problems.some(({ risk }) => risk)),
  );
  return tookRisk ? [TriangleAlert, 'warn', `${done} Mind the warnings below.`] : [CircleCheck, 'ok', done];
}

function Headline({ report }: { report: RunReport }): ReactNode {
  const [Icon, tone, words] = outcomeOf(report);
  return (
    <>
      <Icon size={16} color={`var(--${tone})`} aria-hidden />
      <b role="status" data-testid="run-outcome">
        {words}
      </b>
    </>
  );
}

function RunProblemLine({
  problem: { severity, message, line, file },
  children,
}: {
  problem: RunProblem;
  children?: ReactNode;
}): ReactNode {
  const isElsewhere = useDocument(({ path }) => file !== undefined && file !== path);
  return (
    <p className={`callout ${severity}`}>
      {children}
      <Message>{message}</Message>{' '}
      {line !== undefined && (
        <span className="soft">
          Line {line}
          {isElsewhere && ` of ${nameOf(file!)}`}
        </span>
      )}
    </p>
  );
}

const statusWords: Record<BlockReport['status'], string> = {
  waiting: 'Waiting',
  running: 'Running',
  done: 'Done',
  failed: 'Failed',
  skipped: 'Did not run',
  stopped: 'Stopped',
};

function BlockTable({ pipeline, blocks }: { pipeline: string; blocks: BlockReport[] }): ReactNode {
  const show = (block: string, tab: 'data' | 'set-aside'): void => {
    goToBlock(pipeline, block);
    showTab(tab);
  };
  const leavesOut = blocks.some(({ leftOut }) => leftOut);
  const titles = [
    pipeline,
    'State',
    'Rows in',
    'Out',
    ...(leavesOut ? ['Left out'] : []),
    'Set aside',
    'Time',
  ];
  return (
    <table>
      <thead>
        <tr>
          {titles.map((title, index) => (
            <th key={index} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {blocks.map(({ name, status, rowsIn, rowsOut, bytesOut, leftOut, rejected, milliseconds }) => (
          <tr key={name}>
            <th scope="row">
              <LinkButton onClick={() => show(name, 'data')}>{name}</LinkButton>
            </th>
            <td className={status === 'failed' ? 'error-text' : undefined}>{statusWords[status]}</td>
            <td>{rowsIn !== undefined && formatNumber(rowsIn)}</td>
            <td>
              {rowsOut === undefined
                ? bytesOut !== undefined && formatBytes(bytesOut)
                : formatNumber(rowsOut)}
            </td>
            {leavesOut && <td>{leftOut ? formatNumber(leftOut) : ''}</td>}
            <td>
              {rejected > 0 && (
                <LinkButton
                  aria-label={`Show the ${counted(rejected, 'row')} that ${name} set aside`}
                  onClick={() => show(name, 'set-aside')}
                >
                  {formatNumber(rejected)}
                </LinkButton>
              )}
            </td>
            <td>{status !== 'waiting' && status !== 'skipped' && formatDuration(milliseconds)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
