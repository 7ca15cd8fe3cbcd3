import { useEffect, useState, type ReactNode } from 'react';
import type { Choices, DataSource, Recipe } from '../../../app/contract/start.ts';
import type { Change } from '../../../language/edit/change.ts';
import { modelWorker } from '../../ground/document/model-worker.ts';
import { host } from '../../ground/host/host.ts';
import { Message } from '../../ground/ui/message.tsx';

function pipelineFrom({ steps }: Recipe): Change {
  const graph = 'Recipe';
  const blocks = steps.map(({ type, properties }): Change => ({ op: 'addBlock', graph, type, properties }));
  return { op: 'batch', changes: [{ op: 'addPipeline', name: graph }, ...blocks] };
}

async function reasonsFor(source: DataSource, choices: Choices): Promise<string[]> {
  const recipe = await host.getRecipe({ source, choices });
  const obstacles = await modelWorker.obstaclesOfNewFile(pipelineFrom(recipe));
  return [...new Set(obstacles)].map((message) =>
    message.includes('emptyValues')
      ? '“Keep as empty” (`emptyValues`) exists only here. “Set rows aside” does without it.'
      : message,
  );
}

/** Says so if these choices need something that Jayvee lacks. They are none until the whole file is read. */
export function PortabilityNote({
  source,
  choices,
}: {
  source: DataSource;
  choices: Choices | undefined;
}): ReactNode {
  const [reasons, setReasons] = useState<string[]>([]);
  useEffect(() => {
    if (!choices) return;
    let wanted = true;
    // Choices that make no recipe are refused, with the reason, when they are confirmed.
    void reasonsFor(source, choices)
      .catch(() => [])
      .then((found) => wanted && setReasons(found));
    return () => void (wanted = false);
  }, [source, choices]);
  if (reasons.length === 0) return null;
  return (
    <p className="callout plain" role="note">
      <b>The pipeline will run only in Jayvee Studio, not on Jayvee 0.6.4.</b>{' '}
      <Message>{reasons.join(' ')}</Message>
    </p>
  );
}
