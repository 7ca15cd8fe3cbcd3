import type { ReactNode } from 'react';
import { Group, Panel, Separator, type GroupProps } from 'react-resizable-panels';
import { Canvas } from '../features/canvas/canvas.tsx';
import { Inspector } from '../features/inspector/inspector.tsx';
import { Palette } from '../features/palette/palette.tsx';
import { TextPane } from '../features/text/text-pane.tsx';
import { updateSettings, useSettings } from '../ground/host/settings.ts';
import { useScreen } from '../ground/screen/screen-store.ts';
import { BottomTabs } from './bottom-tabs.tsx';
import { PaneGuard } from './pane-guard.tsx';

function Pane({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <section className="pane" aria-label={label}>
      <PaneGuard>{children}</PaneGuard>
    </section>
  );
}

function remembered(group: string): GroupProps {
  return {
    defaultLayout: useSettings.getState().paneSizes[group],
    onLayoutChanged: (layout, { isUserInteraction }) => {
      if (isUserInteraction) updateSettings({ paneSizes: { [group]: layout } });
    },
  };
}

export function Workbench(): ReactNode {
  const mode = useScreen((state) => state.mode);
  // The panes take their stored sizes only when they first show.
  if (!useSettings((settings) => settings.loaded)) return null;
  return (
    <Group className="workbench" {...remembered('columns')}>
      <Panel
        id="palette"
        defaultSize={216}
        minSize={160}
        maxSize={400}
        collapsible
        groupResizeBehavior="preserve-pixel-size"
      >
        <Pane label="Blocks">
          <Palette />
        </Pane>
      </Panel>
      <Separator className="divider" aria-label="Width of the blocks" />
      <Panel id="middle" minSize={320}>
        <Group orientation="vertical" {...remembered('rows')}>
          <Panel id="pipeline" minSize={140}>
            <Group {...(mode === 'split' && remembered('split'))}>
              {mode !== 'text' && (
                <Panel id="canvas" minSize={200}>
                  <Pane label="Canvas">
                    <Canvas />
                  </Pane>
                </Panel>
              )}
              {mode === 'split' && <Separator className="divider" aria-label="Width of the text" />}
              {mode !== 'canvas' && (
                <Panel id="text" defaultSize="44%" minSize={200}>
                  <Pane label="Text">
                    <TextPane />
                  </Pane>
                </Panel>
              )}
            </Group>
          </Panel>
          <Separator className="divider" aria-label="Height of the data" />
          <Panel id="results" defaultSize="32%" minSize={37}>
            <Pane label="Results">
              <BottomTabs />
            </Pane>
          </Panel>
        </Group>
      </Panel>
      <Separator className="divider" aria-label="Width of the settings" />
      <Panel
        id="inspector"
        defaultSize={300}
        minSize={240}
        maxSize={560}
        collapsible
        groupResizeBehavior="preserve-pixel-size"
      >
        <Pane label="Settings">
          <Inspector />
        </Pane>
      </Panel>
    </Group>
  );
}
