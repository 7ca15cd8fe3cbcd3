import bindings, { type transit_realtime } from 'gtfs-realtime-bindings';

const ROWS_A_BATCH = 1000;

type Entity = transit_realtime.IFeedEntity;
type Field = string | number | { toString(): string } | null | undefined;

interface Layout {
  prefix: string;
  columns: string[];
  rows(entity: Entity): Field[][];
}

// The bindings give 0 or "" for an unset field, and null for an unset message.
const LAYOUTS: Record<string, Layout> = {
  trip_update: {
    prefix: 'entity.trip_update.',
    columns: [
      'trip.trip_id',
      'trip.route_id',
      'stop_time_update.stop_sequence',
      'stop_time_update.stop_id',
      'stop_time_update.arrival.time',
      'stop_time_update.departure.time',
    ],
    rows: ({ tripUpdate }) =>
      (tripUpdate?.stopTimeUpdate ?? []).map((stop) => [
        tripUpdate?.trip?.tripId,
        tripUpdate?.trip?.routeId,
        stop.stopSequence,
        stop.stopId,
        stop.arrival?.time,
        stop.departure?.time,
      ]),
  },
  vehicle: {
    prefix: 'entity.vehicle_position.',
    columns: [
      'vehicle_descriptor.id',
      'trip.trip_id',
      'trip.route_id',
      'position.latitude',
      'position.longitude',
      'timestamp',
    ],
    rows({ vehicle }) {
      if (!vehicle) return [];
      const { trip, position, timestamp } = vehicle;
      return [
        [
          vehicle.vehicle?.id,
          trip?.tripId,
          trip?.routeId,
          position?.latitude,
          position?.longitude,
          timestamp,
        ],
      ];
    },
  },
  alert: {
    prefix: 'entity.alert.',
    columns: ['informed_entity.route_id', 'header_text', 'description_text'],
    rows: ({ alert }) =>
      (alert?.informedEntity ?? []).map((informed) => [
        informed.routeId,
        alert?.headerText?.translation?.[0]?.text,
        alert?.descriptionText?.translation?.[0]?.text,
      ]),
  },
};

const COMMON_COLUMNS = [
  'header.gtfs_realtime_version',
  'header.timestamp',
  'header.incrementality',
  'entity.id',
];

/** The header and the rows for one kind of entity in a GTFS Realtime feed, in batches. Throws on bad data. */
export function* realtimeRows(bytes: Uint8Array, kind: string): Generator<string[][]> {
  const layout = LAYOUTS[kind]!;
  const { header, entity: entities } = bindings.transit_realtime.FeedMessage.decode(bytes);
  const common = [header.gtfsRealtimeVersion, header.timestamp, header.incrementality];
  let batch = [[...COMMON_COLUMNS, ...layout.columns.map((column) => layout.prefix + column)]];
  for (const entity of entities) {
    for (const fields of layout.rows(entity)) {
      batch.push([...common, entity.id, ...fields].map((field) => field?.toString() ?? ''));
    }
    if (batch.length < ROWS_A_BATCH) continue;
    yield batch;
    batch = [];
  }
  yield batch;
}
