import type { Model } from '../parse.ts';
import type { Named } from '../scope/names.ts';
import { normalPath } from '../sources/import-path.ts';
import { sourceOf } from '../sources/source.ts';
import { mentionsIn, nameSpanOf, type Mention } from './mentions.ts';
import type { Workspace } from './workspace.ts';

export interface MentionsInFile {
  model: Model;
  mentions: Mention[];
}

/** Each model has its own copy of a file's elements, so they are compared by their place. */
function isSameElement(a: Named, b: Named): boolean {
  if (a.name !== b.name || a.$type !== b.$type) return false;
  const [first, second] = [a, b].map((element) => normalPath(sourceOf(element)?.path ?? ''));
  return first === second && nameSpanOf(a).from === nameSpanOf(b).from;
}

function isSeenByOtherFiles(element: Named): boolean {
  const origin = sourceOf(element)?.origin;
  const isMember =
    element.$type === 'BlockTypePort' ||
    element.$type === 'PropertyDefinition' ||
    element.$type === 'ValueTypeProperty';
  const definition = isMember ? element.$container : element;
  return (
    (origin === 'file' || origin === 'import') &&
    definition.$type !== 'Pipeline' &&
    definition.$container.$type === 'JayveeFile'
  );
}

/** Where an element is named: in the model's own file first, then in the files near it. */
export async function referencesTo(
  element: Named,
  model: Model,
  workspace: Workspace,
): Promise<MentionsInFile[]> {
  const neighbours = isSeenByOtherFiles(element) ? await workspace.neighboursWith(model, element.name) : [];
  return [model, ...neighbours]
    .map((file) => ({
      model: file,
      mentions: mentionsIn(file.ast).filter(({ target }) => isSameElement(target, element)),
    }))
    .filter(({ mentions }) => mentions.length > 0);
}
