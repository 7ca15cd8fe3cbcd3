import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import bindings from 'gtfs-realtime-bindings';
import { expect, it } from 'vitest';
import { inBatches, startBlock } from '../../fixtures/start-block.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { limits } from '../../limits.ts';
import type { FileValue, SheetValue } from '../../values.ts';

const { FeedMessage } = bindings.transit_realtime;
const translated = (...texts: string[]) => ({ translation: texts.map((text) => ({ text })) });
const feed = FeedMessage.encode(
  FeedMessage.fromObject({
    header: { gtfsRealtimeVersion: '2.0', incrementality: 1 },
    entity: [
      { id: 'v', vehicle: { position: { latitude: 10.1, longitude: 0 }, timestamp: '9007199254740993' } },
      { id: 'a', alert: { informedEntity: [{ routeId: 'R1' }, {}], headerText: translated('Closed', 'Zu') } },
      { id: 't', tripUpdate: { trip: { tripId: 'T1' }, stopTimeUpdate: [{ arrival: { delay: 5 } }] } },
    ],
  }),
).finish();

async function rowsOf(entity: string, bytes: Uint8Array = feed) {
  const input: FileValue = {
    kind: 'file',
    name: 'feed',
    batches: inBatches([bytes], 1, (parts) => Buffer.concat(parts)),
  };
  const { output } = await startBlock<SheetValue>('GtfsRTInterpreter', { entity }, input);
  return (await Array.fromAsync(output.batches))
    .flatMap(({ rows }) => rows.map((row) => row!.join()))
    .slice(1);
}

it('gives 0 for an unset number, and empty text for every field of an unset message', async () => {
  expect(await rowsOf('trip_update')).toEqual(['2.0,0,1,t,T1,,0,,0,']);
  expect(await rowsOf('vehicle')).toEqual(['2.0,0,1,v,,,,10.100000381469727,0,9007199254740993']);
});

it('repeats the first translation for each informed entity', async () => {
  expect(await rowsOf('alert')).toEqual(['2.0,0,1,a,R1,Closed,', '2.0,0,1,a,,Closed,']);
});

it.each([Buffer.from('id,stop\n1,2'), Buffer.alloc(0), feed.subarray(0, -3)])(
  'fails for bad data (%#)',
  async (bytes) => {
    await expect(rowsOf('alert', bytes)).rejects.toThrow('"feed" is not a GTFS Realtime feed, or is damaged');
  },
);

it('refuses a feed past the limit without reading it', async () => {
  const path = join(scratchFolder({ feed: '' }), 'feed');
  truncateSync(path, limits.realtimeFeedBytes + 1);
  const input: FileValue = { kind: 'file', name: 'feed', path, batches: inBatches([], 1, () => feed) };
  await expect(startBlock('GtfsRTInterpreter', { entity: 'alert' }, input)).rejects.toThrow(
    'larger than 128 MB',
  );
});
