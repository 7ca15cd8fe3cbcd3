import { Tabs } from 'radix-ui';
import type { ReactNode } from 'react';
import { DataPane } from '../data/data-pane.tsx';
import { SetAsidePane } from '../data/set-aside/set-aside-pane.tsx';
import { useDocument } from '../document/document-store.ts';
import { ProblemsPane } from '../problems/problems-pane.tsx';
import { useBlockState } from '../run/block-state.ts';
import { RunLog } from '../run/run-log.tsx';
import { dataBlock, useSelection } from '../selection/selection-store.ts';
import { formatNumber } from '../ui/quantities.ts';
import { PaneGuard } from './pane-guard.tsx';
import { placeTabTools } from './tab-tools.tsx';
import { showTab, useShell, type BottomTab } from './shell-store.ts';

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
  const tab = useShell((state) => state.tab);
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
