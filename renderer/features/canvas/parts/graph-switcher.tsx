import { ChevronDown, ChevronRight, Lock } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { menuEntries } from '../../../ground/actions/action.ts';
import { useDocument } from '../../../ground/document/document-store.ts';
import { openGraph, useSelection } from '../../../ground/document/selection-store.ts';
import { graphNamed } from '../../../ground/document/view-lookups.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { Menu, type MenuEntry } from '../../../ground/ui/menu.tsx';
import { leaveComposite, ownGraphs } from '../gestures/graphs.ts';
import { currentGraph } from '../open-graph.ts';
import { focusCanvas } from '../viewport.ts';

const ORIGINS = { library: 'the standard library', import: 'another file', extension: 'an extension' };

function entries(): MenuEntry[] {
  const open = currentGraph();
  const graphs = ownGraphs().map(({ name, kind }) => ({
    label: kind === 'composite' ? `${name} · composite` : name,
    checked: name === open?.name,
    run: () => openGraph(name),
  }));
  const changes = menuEntries(['pipeline.rename', 'pipeline.remove']).map((entry) =>
    entry === 'separator'
      ? entry
      : { ...entry, label: entry.label.replace('pipeline', open?.kind ?? 'pipeline') },
  );
  return [...graphs, 'separator', ...menuEntries(['pipeline.add']), ...changes];
}

/** The open graph's name, behind the trail of composites that lead to it. */
export function GraphSwitcher(): ReactNode {
  const name = useSelection((state) => state.graph);
  const trail = useSelection((state) => state.trail);
  const origin = useDocument(({ view }) => graphNamed(view, name)?.origin);
  if (origin === undefined) return null;
  return (
    <nav className="graph-switcher" aria-label="Pipelines">
      {trail.map((step, depth) => (
        <Fragment key={depth}>
          <Button
            onClick={() => {
              leaveComposite(depth);
              focusCanvas();
            }}
          >
            <span className="one-line">{step.graph}</span>
          </Button>
          <ChevronRight size={14} aria-hidden />
        </Fragment>
      ))}
      <Menu entries={entries}>
        <Button aria-current="page" title="Switch, add, rename or delete pipelines">
          <span className="one-line">{name}</span>
          <ChevronDown size={14} aria-hidden />
        </Button>
      </Menu>
      {origin !== 'file' && (
        <span
          className="pill plain"
          title={`It comes from ${ORIGINS[origin]}. Ungroup it to change its steps.`}
        >
          <Lock size={11} aria-hidden /> Read-only
        </span>
      )}
    </nav>
  );
}
