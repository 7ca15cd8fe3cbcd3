import type { ReactNode } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { BottomTabs } from './bottom-tabs.tsx';
import { PaneGuard } from './pane-guard.tsx';
import { Canvas, Inspector, Palette, TextPane } from './panes.ts';
import { useShell } from './shell-store.ts';

function Pane({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <section className="pane" aria-label={label}>
      <PaneGuard>{children}</PaneGuard>
    </section>
  );
}

export function Workbench(): ReactNode {
  const mode = useShell((state) => state.mode);
  return (
    <Group className="workbench">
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
        <Group orientation="vertical">
          <Panel id="pipeline" minSize={140}>
            <Group>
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
