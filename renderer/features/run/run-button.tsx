import { ChevronDown, Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { menuEntries, runAction } from '../../ground/actions/action.ts';
import { shortcutLabel } from '../../ground/actions/key-combination.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { useRun } from '../../ground/results/run-store.ts';
import { Button, IconButton } from '../../ground/ui/button.tsx';
import { Menu } from '../../ground/ui/menu.tsx';
import './run.css';

export function RunButton(): ReactNode {
  const idle = useRun(({ phase }) => phase === 'idle');
  const runsEnded = useRun((run) => run.runsEnded);
  const several = useDocument(
    ({ view }) => (view?.graphs.filter(({ kind }) => kind === 'pipeline').length ?? 0) > 1,
  );
  const Icon = idle ? Play : Square;
  return (
    <div className="run-button">
      <Button
        look="primary"
        data-runs-ended={runsEnded}
        title={
          idle
            ? `Run ${several ? 'all pipelines' : 'the pipeline'} (${shortcutLabel('Mod+Enter')})`
            : 'Stop. What was saved before stays as it is.'
        }
        onClick={() => runAction(idle ? 'run.start' : 'run.stop')}
      >
        <Icon size={12} fill="currentColor" aria-hidden />
        {idle ? 'Run' : 'Stop'}
      </Button>
      {several && (
        <Menu entries={() => menuEntries(['run.start', 'run.pipeline'])}>
          <IconButton icon={ChevronDown} label="Choose what to run" look="primary" />
        </Menu>
      )}
    </div>
  );
}
