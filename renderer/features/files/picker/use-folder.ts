import { useCallback, useEffect, useRef, useState } from 'react';
import type { FolderListing, NamedFolder } from '../../../../app/contract/file-system.ts';
import { host } from '../../../ground/host/host.ts';

interface Browsing {
  listing?: FolderListing;
  places: NamedFolder[];
  /** Rejects, and stays where it is, if the folder cannot be read. */
  enter: (path: string) => Promise<void>;
}

/** The folder that the picker shows. It begins in `start`, or at home if that is gone. */
export function useFolder(start: string, onFailure: (error: unknown) => void): Browsing {
  const [listing, setListing] = useState<FolderListing>();
  const [places, setPlaces] = useState<NamedFolder[]>([]);
  const latest = useRef(0);

  const enter = useCallback(async (path: string) => {
    const turn = ++latest.current;
    const found = await host.listFolder({ path });
    if (turn === latest.current) setListing(found);
  }, []);

  useEffect(() => {
    host.listPlaces().then(setPlaces, onFailure);
    enter(start)
      .catch(async () => enter((await host.resolvePath({ folder: start, path: '~' })).path))
      .catch(onFailure);
  }, [start, enter, onFailure]);

  return { listing, places, enter };
}
