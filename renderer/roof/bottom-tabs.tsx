import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { DataPane } from '../features/data/data-pane.tsx';
import { SetAsidePane } from '../features/data/set-aside/set-aside-pane.tsx';
import { ProblemsPane } from '../features/problems/problems-pane.tsx';
import { RunLog } from '../features/run/run-log.tsx';
import { useDocument } from '../ground/document/document-store.ts';
import { dataBlock, useSelection } from '../ground/document/selection-store.ts';
import { useBlockState } from '../ground/results/block-state.ts';
import { showTab, useScreen, type BottomTab } from '../ground/screen/screen-store.ts';
import { placeTabTools } from '../ground/screen/tab-tools.tsx';
import { formatNumber } from '../ground/ui/quantities.ts';
import { PaneGuard } from './pane-guard.tsx';

const panes: Record<BottomTab, () => ReactNode> = {
  data: DataPane,
  'set-aside': SetAsidePane,
  problems: ProblemsPane,
  'run-log': RunLog,
};

function Count({ count }: { count: number | undefined }): ReactNode {
  return count ? <span className="pill">{formatNumber(count)}</span> : null;
}

export function BottomTabs(): ReactNode {
  const tab = useScreen((state) => state.tab);
  const block = useSelection(dataBlock);
  const rejected = useBlockState(block ?? '')?.rejected;
  const problems = useDocument(
    ({ view }) =>
      view?.problems.filter(({ severity }) => severity === 'error' || severity === 'warning').length,
  );
  return (
    <Tabs.Root className="bottom-tabs" value={tab} onValueChange={(to) => showTab(to as BottomTab)}>
      <div className="tab-row">
        <Tabs.List aria-label="Results">
          <Tabs.Trigger value="data">
            <span className="one-line">Data{block && ` · ${block}`}</span>
          </Tabs.Trigger>
          <Tabs.Trigger value="set-aside">
            Set aside <Count count={rejected} />
          </Tabs.Trigger>
          <Tabs.Trigger value="problems">
            Problems <Count count={problems} />
          </Tabs.Trigger>
          <Tabs.Trigger value="run-log">Run log</Tabs.Trigger>
        </Tabs.List>
        <div className="tab-tools" ref={placeTabTools} />
      </div>
      {Object.entries(panes).map(([value, Pane]) => (
        <Tabs.Content key={value} value={value}>
          <PaneGuard>
            <Pane />
          </PaneGuard>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
