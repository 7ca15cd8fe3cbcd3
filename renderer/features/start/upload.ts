import { useEffect, useState } from 'react';
import type { DataSource } from '../../../app/contract/start.ts';
import { host } from '../../ground/host/host.ts';
import { messageOf } from '../../ground/ui/toast.tsx';
import { base64Of } from '../files/base64.ts';
import type { Progress } from './data-reading.ts';

const PIECE_BYTES = 2 * 1024 * 1024;

interface Upload {
  /** Absent until the host has all of the file. */
  source?: DataSource;
  progress?: Progress;
  failure?: string;
}

/** A browser does not tell where a dropped file is, so its bytes are sent. Any other source is ready at once. */
export function useUpload(data: DataSource | File): Upload {
  const [upload, setUpload] = useState<Upload>(data instanceof File ? {} : { source: data });
  useEffect(() => {
    if (!(data instanceof File)) return;
    let wanted = true;
    const send = async (): Promise<void> => {
      for (let offset = 0; offset === 0 || offset < data.size; offset += PIECE_BYTES) {
        const base64 = await base64Of(data.slice(offset, offset + PIECE_BYTES)).catch(() => {
          throw new Error(`Could not read ${data.name}. If it is a folder, drop a file from inside it.`);
        });
        if (!wanted) return;
        await host.uploadData({ offset, base64 });
        setUpload({ progress: { bytes: offset, share: offset / (data.size || 1) } });
      }
      setUpload({ source: { kind: 'upload', name: data.name } });
    };
    send().catch((error: unknown) => setUpload({ failure: messageOf(error) }));
    return () => void (wanted = false);
  }, [data]);
  return upload;
}
