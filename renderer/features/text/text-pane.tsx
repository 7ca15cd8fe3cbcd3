import './text-pane.css';
import { useEffect, useRef, type ReactNode } from 'react';
import { menuEntries, type MenuLayout } from '../../ground/actions/action.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { ContextMenu } from '../../ground/ui/menu.tsx';
import { attachEditor } from './attach-editor.ts';
import { editing } from './editing.ts';

const contextActions: MenuLayout = [
  'text.definition',
  'text.references',
  'separator',
  'text.quickFix',
  'text.rename',
  'text.comment',
  'text.format',
  'separator',
  'text.search',
  'text.outline',
];

export function TextPane(): ReactNode {
  const id = useDocument((document) => document.id);
  const path = useDocument((document) => document.path);
  const parent = useRef<HTMLDivElement>(null);
  // The server knows a document by its path, so Save as attaches it anew.
  useEffect(() => attachEditor(parent.current!, editing), [id, path]);
  return (
    <ContextMenu entries={() => menuEntries(contextActions)}>
      <div className="text-pane" ref={parent} />
    </ContextMenu>
  );
}
