import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '../runtime/fixtures/postgres-server.ts';
import { loadWorkload } from './load-workload.ts';
import { measure, ratioFigure, rowsText, sideBySide, type BenchPart, type Measurement } from './measure.ts';
import { makeWorkload, pipelineText } from './workload.ts';

const columns = `id bigint, station text, region text, day text, temperature double precision, humidity bigint,
  pressure double precision, wind double precision, rain double precision, checked boolean, sensor bigint, note text`;

export default (async ({ folder, scale }) => {
  const workload = makeWorkload(folder, 1e6 * scale);
  const server = await startPostgres();
  const { host, port, username, password, database } = server.connection;
  const psql = (...commands: string[]): Promise<Measurement> =>
    measure(
      ['psql', '-X', '-v', 'ON_ERROR_STOP=1', ...commands.flatMap((command) => ['-c', command])],
      workload.folder,
      { PGHOST: host, PGPORT: String(port), PGUSER: username, PGPASSWORD: password, PGDATABASE: database },
    );
  // Neither contender is to pay for what the other left to be written.
  const cleanUp = (): Promise<Measurement> => psql('DROP TABLE IF EXISTS readings', 'CHECKPOINT');
  const store = `block Store oftype PostgresLoader {
    host: "${host}"; port: ${port}; username: "${username}"; password: "${password}";
    database: "${database}"; table: "readings";
  }`;
  writeFileSync(join(workload.folder, 'postgres.jv'), pipelineText({ store }));
  try {
    const { ours, floor } = await sideBySide(5, {
      ours: () => loadWorkload(workload, 'postgres.jv').finally(cleanUp),
      floor: () =>
        psql(`CREATE TABLE readings (${columns})`, "\\copy readings FROM 'readings.csv' CSV HEADER").finally(
          cleanUp,
        ),
    });
    // A grant is enough to make a reload keep the table, and so write each row twice.
    await loadWorkload(workload, 'postgres.jv');
    await psql('GRANT SELECT ON readings TO PUBLIC', `CREATE TABLE copied (${columns})`);
    const settle = (): Promise<Measurement> => psql('CHECKPOINT');
    const reload = await sideBySide(5, {
      ours: () => loadWorkload(workload, 'postgres.jv').finally(settle),
      floor: () =>
        psql('BEGIN', 'TRUNCATE copied', "\\copy copied FROM 'readings.csv' CSV HEADER", 'COMMIT').finally(
          settle,
        ),
    });
    const rows = rowsText(workload.rows);
    return [
      ratioFigure(`${rows} into PostgreSQL, against \`psql \\copy\``, ours.seconds, floor.seconds, 2),
      ratioFigure(
        `The same into a table that is kept, against \`TRUNCATE\` and \`\\copy\``,
        reload.ours.seconds,
        reload.floor.seconds,
        2,
      ),
    ];
  } finally {
    await server.stop();
  }
}) satisfies BenchPart;
