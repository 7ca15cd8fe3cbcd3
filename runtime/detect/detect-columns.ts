import { parse } from '../../language/parse.ts';
import { allowedPlaces } from '../../language/sources/network-share.ts';
import type { ColumnValue } from '../../language/value.ts';
import { BlockRun, type Piped } from '../execution/block-run.ts';
import { loadExtensions } from '../extensions/load-extensions.ts';
import { planPipeline } from '../plan/plan-pipeline.ts';
import type { PlannedBlock } from '../plan/plan.ts';
import { readImportedText } from '../io/files/network-shares.ts';
import type { TemporaryFiles } from '../io/files/temporary-files.ts';
import type { PipeValue, SheetValue, TableColumn } from '../values.ts';
import { findingsOf } from './findings.ts';
import type { Choices } from './reading.ts';
import { surveySheet, type SheetSurvey } from './survey.ts';
import { headerRows, planTable } from './table-plan.ts';

export interface ColumnsQuestion {
  text: string;
  path?: string;
  workingFolder: string;
  parameters: Record<string, string>;
  shares?: string[];
  extensions: string[];
  pipeline: string;
  /** A TableInterpreter: `Table`, or `Outer/Table` inside a composite. */
  block: string;
}

export interface DetectedColumns {
  properties: { columns: ColumnValue[]; emptyValues?: string[]; groupSeparator?: string };
  /** Why a column is not what the user may expect. */
  remarks: string[];
}

/** Runs the blocks before a TableInterpreter, and works out its properties from all that they give. */
export async function detectColumns(
  question: ColumnsQuestion,
  temporaryFiles: TemporaryFiles,
): Promise<DetectedColumns> {
  const { text, path, pipeline, parameters, workingFolder } = question;
  const { libraries, registry } = await loadExtensions(question.extensions).catch(() => loadExtensions([]));
  const allowed = allowedPlaces(question);
  const model = await parse(text, { path, readFile: (file) => readImportedText(file, allowed), libraries });
  const table = planPipeline(model, pipeline, { parameters, unpiped: true }).blocks.find(
    ({ name }) => name === question.block,
  );
  const sheet = table?.sources[0]?.block;
  if (!table || sheet?.output !== 'Sheet')
    throw new Error('Connect a sheet to this block first: the columns come from there.');

  const environment = { pipeline, workingDirectory: workingFolder, registry, temporaryFiles, preview: false };
  const signal = new AbortController().signal;
  const runs: BlockRun[] = [];
  const outputOf = async (block: PlannedBlock): Promise<PipeValue> => {
    const inputs: Piped[] = [];
    for (const source of block.sources) inputs.push({ value: await outputOf(source.block) });
    if (block.planProblem) throw new Error(`Set up ${block.name} first. ${block.planProblem.message}`);
    runs.push(new BlockRun(block, environment));
    return (await runs.at(-1)!.start(inputs, { signal })) as PipeValue;
  };
  try {
    const header = { row: 1, rows: table.properties.header === false ? 0 : 1 };
    const { batches } = (await outputOf(sheet)) as SheetValue;
    const declared = Array.isArray(table.properties.columns)
      ? (table.properties.columns as TableColumn[])
      : [];
    const delimiter = runs.find(({ block }) => block.description.isLibrary && block.type === 'CSVInterpreter')
      ?.block.properties.delimiter;
    return columnsOf(await surveySheet(batches, { header }, true), declared, delimiter as string | undefined);
  } finally {
    for (const run of runs.reverse()) await run.dispose();
  }
}

/** No block is added, so a name must be the header's own text, and without a header each column counts. */
function columnsOf(
  survey: SheetSurvey,
  declared: TableColumn[],
  delimiter: string | undefined,
): DetectedColumns {
  const [header] = headerRows(survey);
  const isUsable = (name = '', index: number): boolean =>
    name.trim() !== '' &&
    !(name.includes('"') && name.includes("'")) &&
    header!.findIndex((other) => other.toLowerCase() === name.toLowerCase()) === index;
  const choices: Choices = {
    answers: { spaces: 'keep' },
    columns: Object.fromEntries(
      survey.body.tallies.map((_, index) => [
        index,
        header ? { keep: isUsable(header[index], index) } : { keep: true, name: declared[index]?.name },
      ]),
    ),
  };
  const plan = planTable(survey, choices, delimiter);
  const kept = plan.columns.filter(({ keep }) => keep);
  if (kept.length === 0) {
    throw new Error('The first row of the sheet names no column. Remove the rows above the header first.');
  }
  const unnamed = plan.columns.filter(({ keep, tally }) => !keep && tally.filled > 0).length;
  const remarks = findingsOf({ ...survey, name: '', wrappings: [] }, plan, {
    ...choices,
    header: survey.header,
  })
    .filter(({ id }) => /^(mark|strays|text):/.test(id))
    .map(({ subject, text }) => `${subject} ${text}`);
  if (unnamed > 0) {
    const columns =
      unnamed === 1 ? 'One column has no name of its own' : `${unnamed} columns have no name of their own`;
    remarks.unshift(`${columns} in the first row, and cannot be listed. Is that row the header?`);
  }
  return {
    properties: {
      columns: kept.map(({ index, name, type }) => ({ column: header?.[index] ?? name, type })),
      emptyValues: plan.emptyValues.length > 0 ? plan.emptyValues : undefined,
      groupSeparator: plan.groupSeparator || undefined,
    },
    remarks,
  };
}
