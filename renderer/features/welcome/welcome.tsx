import {
  Blocks,
  FileArchive,
  FileSpreadsheet,
  FileText,
  SlidersHorizontal,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { useEffect, useState, type CSSProperties, type ReactNode } from 'react';
import type { Example } from '../../../app/contract/examples.ts';
import { runAction } from '../../ground/actions/action.ts';
import { fileNameOf, useDocument } from '../../ground/document/document-store.ts';
import { folderOf, nameOf } from '../../ground/document/paths.ts';
import { host } from '../../ground/host/host.ts';
import { useSettings } from '../../ground/host/settings.ts';
import { showScreen } from '../../ground/screen/screen-store.ts';
import { Button } from '../../ground/ui/button.tsx';
import { notifyFailure } from '../../ground/ui/toast.tsx';
import { openExample } from '../files/open-example.ts';
import { openFile } from '../files/open-file.ts';
import { DataChooser } from '../start/data-chooser.tsx';
import { startFromData } from '../start/new-pipeline.tsx';
import './welcome.css';

const RECENT_SHOWN = 5;

const LOOKS: Record<string, [LucideIcon, tone: string]> = {
  'bike-counts': [FileText, 'shape'],
  'library-loans': [FileSpreadsheet, 'extract'],
  'ferry-timetable': [FileArchive, 'load'],
  'river-gauges': [Blocks, 'shape'],
  'monthly-sales': [SlidersHorizontal, 'extract'],
};

export function Welcome(): ReactNode {
  const open = useDocument((state) =>
    state.path || state.editor.doc.length > 0 ? fileNameOf(state) : undefined,
  );
  return (
    <div className="welcome">
      <div>
        <div className="row welcome-title">
          <div className="grow">
            <h2>From a messy file to a clean table</h2>
            <p className="soft">Start from your data, check how it reads, and press Run.</p>
          </div>
          {open && <Button onClick={() => showScreen('editor')}>Back to {open}</Button>}
        </div>
        <section aria-label="Start from data">
          <DataChooser onChoose={(source) => void startFromData(source).catch(notifyFailure)} />
        </section>
        <RecentFiles />
        <Gallery />
      </div>
    </div>
  );
}

function RecentFiles(): ReactNode {
  const recent = useSettings((settings) => settings.recentFiles);
  return (
    <section className="recent" aria-labelledby="recent-heading">
      <h3 id="recent-heading" className="heading">
        Recent files
      </h3>
      {recent.length === 0 && <p className="soft">The pipelines that you open will be listed here.</p>}
      <ul>
        {recent.slice(0, RECENT_SHOWN).map((path) => (
          <li key={path}>
            <button type="button" title={path} onClick={() => void openFile(path).catch(notifyFailure)}>
              <b className="one-line">{nameOf(path)}</b>
              <span className="one-line soft">{nameOf(folderOf(path))}</span>
            </button>
          </li>
        ))}
      </ul>
      <div className="row">
        <Button onClick={() => runAction('file.open')}>Open…</Button>
        <Button onClick={() => runAction('file.new')}>Empty pipeline</Button>
        <Button onClick={() => runAction('start.tour')}>Take the tour</Button>
      </div>
    </section>
  );
}

function Gallery(): ReactNode {
  const [examples, setExamples] = useState<Example[]>([]);
  useEffect(() => void host.listExamples().then(setExamples, notifyFailure), []);
  return (
    <section className="gallery" aria-labelledby="gallery-heading">
      <div className="row">
        <h3 id="gallery-heading" className="heading">
          Examples
        </h3>
        <small className="soft">Each opens as your own copy, runs offline, and uses made-up data.</small>
      </div>
      <ul>
        {examples.map(({ id, title, summary }) => {
          const [Icon, tone] = LOOKS[id] ?? [Workflow, 'table'];
          return (
            <li key={id}>
              <button type="button" onClick={() => void openExample(id).catch(notifyFailure)}>
                <span
                  className="block-icon"
                  style={{ '--tone': `var(--${tone})` } as CSSProperties}
                  aria-hidden
                >
                  <Icon size={18} />
                </span>
                <b>{title}</b>
                <span className="soft">{summary}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
