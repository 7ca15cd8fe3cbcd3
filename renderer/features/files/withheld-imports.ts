import { useEffect, useState } from 'react';
import { shareIn } from '../../../language/sources/network-share.ts';
import { useDocument } from '../../ground/document/document-store.ts';
import { currentSource, modelWorker } from '../../ground/document/model-worker.ts';
import { notifyFailure } from '../../ground/ui/toast.tsx';

/** The network shares that the document imports from, and that the user has not allowed yet. */
export function useWithheldShares(): string[] {
  const problems = useDocument(({ view }) =>
    view?.problems.some(({ code }) => code?.startsWith('import-')) ? view.problems : undefined,
  );
  const [shares, setShares] = useState<string[]>([]);

  useEffect(() => {
    if (!problems) return;
    modelWorker
      .refusedImports(currentSource())
      .then((paths) => setShares([...new Set(paths.flatMap((path) => shareIn(path) ?? []))]))
      .catch(notifyFailure);
  }, [problems]);

  return problems ? shares : [];
}
