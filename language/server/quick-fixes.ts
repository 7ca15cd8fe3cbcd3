import { AstUtils, CstUtils } from 'langium';
import { ChangeRefused, type Change, type TextEdit } from '../edit/change.ts';
import { planChange } from '../edit/edit.ts';
import { isBlock, isConstraintDefinition } from '../generated/ast.ts';
import type { Model } from '../parse.ts';
import { publishedIn } from '../scope/names.ts';
import type { Diagnostic } from '../validation/diagnostic.ts';
import type { Span } from '../view/document-view.ts';
import { addMissingProperties } from './add-properties.ts';
import type { Workspace } from './workspace.ts';

export interface Fix {
  title: string;
  edits: TextEdit[];
  /** None for a fix of the whole file. */
  diagnostic?: Diagnostic;
}

async function editsFor(model: Model, change: Change): Promise<TextEdit[]> {
  try {
    return (await planChange(model, change)).edits;
  } catch (error) {
    if (error instanceof ChangeRefused) return [];
    throw error;
  }
}

/** How `use` in one file names another. */
function relativePath(importer: string, imported: string): string {
  const folders = importer.split(/[\\/]/).slice(0, -1);
  const steps = imported.split(/[\\/]/);
  let shared = 0;
  while (shared < folders.length && folders[shared] === steps[shared]) shared++;
  return ('../'.repeat(folders.length - shared) || './') + steps.slice(shared).join('/');
}

async function importFixes(model: Model, { data }: Diagnostic, workspace: Workspace): Promise<Fix[]> {
  const { name, kinds } = data ?? {};
  if (name === undefined) return [];
  const imported = [...model.source.imports.values()].flatMap(({ source }) => source ?? []);
  const near = (await workspace.neighboursWith(model, name)).map(({ source }) => source);
  const paths = [...imported, ...near]
    .filter(({ ast }) =>
      publishedIn(ast)
        .get(name)
        ?.some(({ $type }) => kinds?.includes($type) ?? true),
    )
    .map(({ path = '' }) => relativePath(model.options.path ?? '', path));
  return Promise.all(
    [...new Set(paths)].map(async (from) => ({
      title: `Import ${name} from "${from}"`,
      edits: await editsFor(model, { op: 'importName', name, from }),
    })),
  );
}

function propertyFixes(model: Model, offset: number, names: string[] = []): Fix[] {
  const root = model.ast.$cstNode;
  const node = root && CstUtils.findLeafNodeAtOffset(root, offset)?.astNode;
  const owner = AstUtils.getContainerOfType(
    node,
    (around) => isBlock(around) || isConstraintDefinition(around),
  );
  const title = `Add the missing ${names.length === 1 ? 'property' : 'properties'}`;
  return owner ? [{ title, edits: addMissingProperties(owner, model) }] : [];
}

async function fixesOf(
  diagnostic: Diagnostic,
  span: Span,
  model: Model,
  workspace: Workspace,
): Promise<Fix[]> {
  const { code, data: { suggestion, insertion, names } = {} } = diagnostic;
  const fixes: Fix[] = [];
  if (code === 'unresolved-name') fixes.push(...(await importFixes(model, diagnostic, workspace)));
  if (code === 'missing-properties') fixes.push(...propertyFixes(model, span.from, names));
  if (suggestion !== undefined)
    fixes.push({ title: `Change to ${suggestion}`, edits: [{ ...span, insert: suggestion }] });
  if (insertion) {
    const { offset, text: insert } = insertion;
    fixes.push({ title: `Add the missing ${insert.trim()}`, edits: [{ from: offset, to: offset, insert }] });
  }
  return fixes.filter(({ edits }) => edits.length > 0).map((fix) => ({ ...fix, diagnostic }));
}

/** The fixes for the problems that touch a stretch of the text. */
export async function quickFixesIn(model: Model, stretch: Span, workspace: Workspace): Promise<Fix[]> {
  const lines = model.document.textDocument;
  const fixes: Fix[] = [];
  for (const diagnostic of model.diagnostics) {
    const span = { from: lines.offsetAt(diagnostic.range.start), to: lines.offsetAt(diagnostic.range.end) };
    // A missing `;` is reported at the token behind it, which may be on the next line.
    const start = Math.min(span.from, diagnostic.data?.insertion?.offset ?? Infinity);
    if (start <= stretch.to && stretch.from <= span.to)
      fixes.push(...(await fixesOf(diagnostic, span, model, workspace)));
  }
  return fixes;
}

/** Offered anywhere in a file of the legacy syntax. */
export async function upgradeFixes(model: Model): Promise<Fix[]> {
  const edits = model.syntax === 'legacy' ? await editsFor(model, { op: 'upgradeSyntax' }) : [];
  return edits.length > 0 ? [{ title: 'Bring this file up to the v0.6 syntax', edits }] : [];
}
