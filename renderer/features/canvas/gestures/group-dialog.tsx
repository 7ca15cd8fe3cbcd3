import { type ReactNode, useState } from 'react';
import { ungroupable } from '../../../../language/edit/fit.ts';
import type { BlockView } from '../../../../language/view/document-view.ts';
import { tryChange } from '../../../ground/document/apply-change.ts';
import { Button } from '../../../ground/ui/button.tsx';
import { Dialog, showDialog } from '../../../ground/ui/dialog.tsx';
import { counted } from '../../../ground/ui/quantities.ts';
import { freeName } from '../free-name.ts';
import { blockTypes, graphToChange, selectedBlocks } from '../open-graph.ts';
import './group-dialog.css';

interface Setting {
  block: string;
  property: string;
  title: string;
  /** What the composite calls it. */
  as: string;
  exposed: boolean;
}

export async function groupSelection(): Promise<void> {
  const [graph, blocks] = [graphToChange().name, selectedBlocks()];
  const joining = blocks.find(({ type }) => blockTypes().find(({ name }) => name === type)?.inputs);
  if (joining) throw new Error(ungroupable(joining.name));
  await showDialog((close) => <GroupDialog graph={graph} blocks={blocks} close={() => close()} />);
}

function settingsOf(blocks: BlockView[]): Setting[] {
  const names: string[] = [];
  return blocks.flatMap((block) => {
    const properties = blockTypes().find(({ name }) => name === block.type)?.properties ?? [];
    return properties
      .filter(({ name, advanced }) => !advanced || Object.hasOwn(block.properties, name))
      .map(({ name, title }) => {
        const as = freeName(name, names);
        names.push(as);
        // A value that is still missing can only be given from outside.
        return { block: block.name, property: name, title, as, exposed: block.missing.includes(name) };
      });
  });
}

function GroupDialog({
  graph,
  blocks,
  close,
}: {
  graph: string;
  blocks: BlockView[];
  close: () => void;
}): ReactNode {
  const [type, setType] = useState(() =>
    freeName(
      'MySteps',
      blockTypes().map(({ name }) => name),
    ),
  );
  const [settings, setSettings] = useState(() => settingsOf(blocks));
  const [refusal, setRefusal] = useState<string>();
  const update = (index: number, setting: Setting): void => setSettings(settings.with(index, setting));

  async function group(): Promise<void> {
    const expose = settings
      .filter(({ exposed }) => exposed)
      .map(({ block, property, as }) => ({ block, property, as: as.trim() }));
    const names = blocks.map(({ name }) => name);
    const outcome = await tryChange({ op: 'group', graph, blocks: names, type: type.trim(), expose });
    if (outcome.refusal === undefined) close();
    else setRefusal(outcome.refusal);
  }

  return (
    <Dialog
      title={`Group ${counted(blocks.length, 'block')} into one`}
      description="The group (a composite) does the same work, and joins the palette so that you can use it again."
      width={540}
      onCancel={close}
    >
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          void group();
        }}
      >
        <label className="labelled">
          Name
          <input
            className="field"
            value={type}
            spellCheck={false}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setType(event.target.value)}
          />
        </label>
        {settings.length > 0 && (
          <fieldset className="exposed-settings">
            <legend>Settings that each use can choose for itself</legend>
            {settings.map((setting, index) => (
              <div key={index} className="row">
                <label className="row grow">
                  <input
                    type="checkbox"
                    checked={setting.exposed}
                    onChange={(event) => update(index, { ...setting, exposed: event.target.checked })}
                  />
                  <span className="one-line">
                    <span className="soft">{setting.block} · </span>
                    {setting.title}
                  </span>
                </label>
                {setting.exposed && (
                  <input
                    className="field code"
                    aria-label={`What to call ${setting.title} of ${setting.block}`}
                    value={setting.as}
                    spellCheck={false}
                    onChange={(event) => update(index, { ...setting, as: event.target.value })}
                  />
                )}
              </div>
            ))}
          </fieldset>
        )}
        <p role="alert" className="error-text">
          {refusal}
        </p>
        <div className="dialog-buttons">
          <Button onClick={close}>Cancel</Button>
          <Button look="primary" type="submit">
            Group
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
