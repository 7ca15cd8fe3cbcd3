import { stringLiteral } from '../../language/print/literals.ts';
import type { Value } from '../../language/value.ts';
import { claimName, jayveeName, tableName } from './names.ts';
import { NOT_A_NOTE, type Recipe, type RecipeStep } from './recipe.ts';

/** Paths are written as given, so they count from the folder in which the pipeline will run. */
export interface SourceAndTarget {
  /** What the pipeline and its table are named after. */
  name: string;
  source: { path: string } | { url: string };
  target: { kind: 'sqlite' | 'csv'; path: string };
}

const LINE_WIDTH = 100;

const TRIM = `transform Trim {
  from padded oftype text;
  to trimmed oftype text;
  trimmed: padded replace /^\\s*([\\s\\S]*\\S)?\\s*$/ with "$1";
}`;

export function pipelineText(recipe: Recipe, { name, source, target }: SourceAndTarget): string {
  const loader: RecipeStep =
    target.kind === 'sqlite'
      ? { name: 'Store', type: 'SQLiteLoader', properties: { table: tableName(name), file: target.path } }
      : { name: 'Export', type: 'CSVFileLoader', properties: { file: target.path, enclosing: '"' } };
  return fileText(recipe, jayveeName(name, 'Data'), [...sourceSteps(recipe, source), loader]);
}

/** To paste beside other sources: no loader, and each block is named after the data. Its table is just `Shops`. */
export function sourceText(recipe: Recipe, { name, source }: Omit<SourceAndTarget, 'target'>): string {
  const stem = jayveeName(name, 'Data');
  const steps = sourceSteps(recipe, source).map((step, index) => ({
    ...step,
    name: stem + (step.type === 'TableInterpreter' ? '' : index === 0 ? 'File' : step.name),
  }));
  return fileText(recipe, `From${stem}`, steps);
}

function sourceSteps(recipe: Recipe, source: SourceAndTarget['source']): RecipeStep[] {
  const extractor: RecipeStep =
    'url' in source
      ? { name: 'Source', type: 'HttpExtractor', properties: { url: source.url } }
      : { name: 'Source', type: 'LocalFileExtractor', properties: { filePath: source.path } };
  const trimmers = recipe.trimmed.map((column): RecipeStep => ({
    name: `Trim${jayveeName(column, 'Column')}`,
    type: 'TableTransformer',
    properties: { inputColumns: [column], outputColumn: column, uses: { reference: 'Trim' } },
  }));
  return [extractor, ...recipe.steps, ...trimmers];
}

function fileText(recipe: Recipe, name: string, wanted: RecipeStep[]): string {
  const taken = new Set([NOT_A_NOTE, 'IsNoNote', 'Trim']);
  const pipeline = claimName(name, taken);
  const steps = wanted.map((step) => ({ ...step, name: claimName(step.name, taken) }));

  const names = steps.map((step) => step.name);
  const chain = names.join(names.join(' -> ').length + 3 > LINE_WIDTH ? '\n    -> ' : ' -> ');
  const parts = [`pipeline ${pipeline} {\n  ${chain};\n\n${steps.map(blockText).join('\n\n')}\n}`];
  if (recipe.noteTexts.length > 0) {
    parts.push(
      `valuetype ${NOT_A_NOTE} oftype text {\n  constraints: [IsNoNote];\n}`,
      `constraint IsNoNote oftype DenylistConstraint {\n${propertyText('denylist', recipe.noteTexts, '  ')}\n}`,
    );
  }
  if (recipe.trimmed.length > 0) parts.push(TRIM);
  return `${parts.join('\n\n')}\n`;
}

function blockText({ name, type, note, properties }: RecipeStep): string {
  const lines = Object.entries(properties).map(([key, value]) => propertyText(key, value, '    '));
  const body = lines.length > 0 ? `{\n${lines.join('\n')}\n  }` : '{}';
  return `${note ? `  // ${note}\n` : ''}  block ${name} oftype ${type} ${body}`;
}

function propertyText(name: string, value: Value, indent: string): string {
  const line = `${indent}${name}: ${valueText(value)};`;
  if (!Array.isArray(value) || (name !== 'columns' && line.length <= LINE_WIDTH)) return line;
  return `${indent}${name}: [\n${value.map((item) => `${indent}  ${valueText(item)},\n`).join('')}${indent}];`;
}

function valueText(value: Value): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object') return String(value);
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  if ('column' in value) return `${stringLiteral(value.column)} oftype ${value.type}`;
  return Object.values(value)[0] as string;
}
