import { useEffect, useEffectEvent, useState } from 'react';
import { pathOf, useSelection } from '../../../ground/document/selection-store.ts';
import { usePreview } from '../../../ground/results/preview-store.ts';
import type { RunSource } from '../../../ground/results/run-source.ts';
import { messageOf } from '../../../ground/ui/toast.tsx';

interface KeyFacts<Facts> {
  facts?: Facts;
  failure?: string;
  /** More is to come: the first answer, or that for the whole inputs. */
  isWorking: boolean;
  /** They are of an earlier text. */
  outdated: boolean;
}

/** Asks about a join's inputs whenever the preview has other data. An answer holds for its `subject` alone. */
export function useKeyFacts<Facts extends { complete: boolean }>(
  block: string,
  subject: string,
  ask: (about: RunSource & { pipeline: string; block: string }) => Promise<Facts | null>,
): KeyFacts<Facts> {
  const path = useSelection((selection) => pathOf(selection, block));
  const pipeline = usePreview(({ preview }) => preview?.pipeline);
  const source = usePreview((state) => state.source);
  const outdated = usePreview((state) => state.outdated);
  const isReading = usePreview(({ preview }) => !!preview?.isWorking);
  const [known, setKnown] = useState<{
    subject: string;
    source: RunSource;
    facts?: Facts;
    failure?: string;
  }>();
  const askNow = useEffectEvent(ask);
  useEffect(() => {
    if (!path || !pipeline || !source || outdated) return;
    let wanted = true;
    askNow({ ...source, pipeline, block: path }).then(
      (facts) => wanted && setKnown({ subject, source, facts: facts ?? undefined }),
      (error) => wanted && setKnown({ subject, source, failure: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [path, pipeline, source, outdated, subject]);
  if (known?.subject !== subject) return { isWorking: outdated || !!(path && source), outdated: false };
  const { facts, failure } = known;
  const isOfSample = facts?.complete === false;
  return {
    facts,
    failure,
    isWorking: !facts?.complete && (outdated || known.source !== source || (isOfSample && isReading)),
    outdated: outdated || (known.source !== source && !isOfSample),
  };
}
