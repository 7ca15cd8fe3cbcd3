import { Command } from 'cmdk';
import type { ReactNode } from 'react';
import type { DocumentSymbol, Range } from 'vscode-languageserver-types';
import { Dialog } from '../../ground/ui/dialog.tsx';

interface OutlineProps {
  symbols: DocumentSymbol[];
  close: (chosen?: Range) => void;
}

export function OutlineDialog({ symbols, close }: OutlineProps): ReactNode {
  const entries = symbols.flatMap((symbol) => [
    { symbol, inner: false },
    ...(symbol.children ?? []).map((child) => ({ symbol: child, inner: true })),
  ]);
  return (
    <Dialog title="Outline" width={520} onCancel={() => close()}>
      <Command
        className="stack"
        label="Find in the outline"
        filter={(_, search, keywords = []) =>
          Number(keywords.join(' ').toLowerCase().includes(search.toLowerCase()))
        }
      >
        <Command.Input className="field" placeholder="Type a name…" />
        <Command.List className="outline" label="Declarations">
          <Command.Empty className="soft">Nothing of that name is declared in this file.</Command.Empty>
          {entries.map(({ symbol: { name, detail = '', selectionRange }, inner }, index) => (
            <Command.Item
              key={index}
              className={`menu-item ${inner ? 'inner' : ''}`}
              value={String(index)}
              keywords={[name, detail]}
              onSelect={() => close(selectionRange)}
            >
              <span className="grow one-line">{name}</span>
              <small className="soft">{detail}</small>
            </Command.Item>
          ))}
        </Command.List>
      </Command>
    </Dialog>
  );
}
