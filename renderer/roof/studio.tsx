import type { ReactNode } from 'react';
import { Notices } from '../features/files/notices.tsx';
import { DropZone } from '../features/start/drop-zone.tsx';
import { Tour } from '../features/tour/tour.tsx';
import { Welcome } from '../features/welcome/welcome.tsx';
import { useScreen } from '../ground/screen/screen-store.ts';
import { Dialogs } from '../ground/ui/dialog.tsx';
import { Toasts } from '../ground/ui/toast.tsx';
import { PaneGuard } from './pane-guard.tsx';
import { Toolbar } from './toolbar.tsx';
import { Workbench } from './workbench.tsx';
import './studio.css';

export function Studio(): ReactNode {
  const screen = useScreen((state) => state.screen);
  const starting = useScreen((state) => state.starting);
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
