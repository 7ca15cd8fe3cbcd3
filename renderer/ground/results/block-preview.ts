import { useEffect, useState } from 'react';
import type { BlockPreview } from '../../../app/contract/previews.ts';
import { pathOf, useSelection } from '../document/selection-store.ts';
import { host } from '../host/host.ts';
import { messageOf } from '../ui/toast.tsx';
import { usePreview } from './preview-store.ts';

interface Loaded {
  preview?: BlockPreview;
  failure?: string;
  outdated: boolean;
}

/** What comes out of a block of the open graph. The last answer stays, marked, until the next is there. */
export function useBlockPreview(block: string | undefined): Loaded {
  const path = useSelection((selection) => block && pathOf(selection, block));
  const pipeline = usePreview(({ preview }) => preview?.pipeline);
  const source = usePreview((state) => state.source);
  const outdated = usePreview((state) => state.outdated);
  const [loaded, setLoaded] = useState<
    Omit<Loaded, 'outdated'> & { path: string; pipeline: string; source: object }
  >();
  useEffect(() => {
    if (!path || !pipeline || !source || outdated) return;
    let wanted = true;
    const of = { path, pipeline, source };
    host.previewBlock({ ...source, pipeline, block: path }).then(
      (preview) => wanted && preview && setLoaded({ ...of, preview }),
      (error) => wanted && setLoaded({ ...of, failure: messageOf(error) }),
    );
    return () => void (wanted = false);
  }, [path, pipeline, source, outdated]);
  if (!loaded || loaded.path !== path || loaded.pipeline !== pipeline) return { outdated: true };
  return { preview: loaded.preview, failure: loaded.failure, outdated: outdated || loaded.source !== source };
}
