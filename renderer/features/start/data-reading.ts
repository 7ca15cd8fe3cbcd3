import { useEffect, useState } from 'react';
import type { Choices, DataSource, ReadingWithPaths, StartEvents } from '../../../app/contract/start.ts';
import { host, onHostEvent } from '../../ground/host/host.ts';
import { messageOf } from '../../ground/ui/toast.tsx';

export type Progress = StartEvents['dataProgress'];

interface DataReading {
  /** The last one that came. It stays while the next is being worked out, and after a failure. */
  reading?: ReadingWithPaths;
  /** Whether `reading` or `failure` is that of the present choices. */
  current: boolean;
  failure?: string;
  progress?: Progress;
}

/** Shows a first look at once, and then what the whole file says. Without a source it waits. */
export function useDataReading(source: DataSource | undefined, choices: Choices): DataReading {
  const [state, setState] = useState<Omit<DataReading, 'current'> & { of?: Choices }>({});
  useEffect(
    () => onHostEvent('dataProgress', (progress) => setState((before) => ({ ...before, progress }))),
    [],
  );
  useEffect(() => {
    if (!source) return;
    let wanted = true;
    const read = async (): Promise<void> => {
      for (const whole of [false, true]) {
        const reading = await host.readData({ source, choices, whole });
        if (!wanted || !reading) return;
        setState({ reading, of: choices });
        if (reading.complete) return;
      }
    };
    read().catch((error: unknown) => {
      if (wanted) setState(({ reading }) => ({ reading, failure: messageOf(error), of: choices }));
    });
    return () => void (wanted = false);
  }, [source, choices]);
  return { ...state, current: state.of === choices };
}
