import type { ReactNode } from 'react';
import { Notices } from '../files/notices.tsx';
import { DropZone } from '../start/drop-zone.tsx';
import { Tour } from '../tour/tour.tsx';
import { Dialogs } from '../ui/dialog.tsx';
import { Toasts } from '../ui/toast.tsx';
import { Welcome } from '../welcome/welcome.tsx';
import { PaneGuard } from './pane-guard.tsx';
import { useShell } from './shell-store.ts';
import { Toolbar } from './toolbar.tsx';
import { Workbench } from './workbench.tsx';
import './shell.css';

export function Studio(): ReactNode {
  const screen = useShell((state) => state.screen);
  const starting = useShell((state) => state.starting);
  return (
    <div className="studio" inert={starting}>
      <PaneGuard>
        <Toolbar />
      </PaneGuard>
      <main>
        <PaneGuard>
          <Notices />
        </PaneGuard>
        <PaneGuard key={screen}>{screen === 'welcome' ? <Welcome /> : <Workbench />}</PaneGuard>
        <PaneGuard>
          <DropZone />
          <Tour />
        </PaneGuard>
        <Toasts />
        <div id="menu-layer" />
      </main>
      <PaneGuard>
        <Dialogs />
      </PaneGuard>
    </div>
  );
}
