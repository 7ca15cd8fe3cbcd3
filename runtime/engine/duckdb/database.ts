import duckdb from '@duckdb/node-bindings';
import { collectGarbage } from './garbage.ts';
import { Session } from './session.ts';

interface Line {
  connection: Promise<duckdb.Connection>;
  /** Resolves when all calls so far are done. */
  session: Promise<Session>;
}

/** A database in memory that can reach nothing but its own folder, and whose settings no query can change. */
export class Database {
  private readonly database: duckdb.Database;
  private readonly memoryMegabytes: number;
  private readonly lines = new Map<number, Line>();
  private readonly closing = new Set<Promise<unknown>>();

  static async open(folder: string, memoryMegabytes: number): Promise<Database> {
    const config = duckdb.create_config();
    const settings = {
      memory_limit: `${memoryMegabytes}MiB`,
      temp_directory: folder,
      // With more, a query without ORDER BY gives its rows in any order, and sums differ in their last digit.
      threads: '1',
      // By default, freed memory stays with the process until there is half a gigabyte of it.
      allocator_bulk_deallocation_flush_threshold: '32MiB',
      allocator_flush_threshold: '32MiB',
      autoinstall_known_extensions: 'false',
      autoload_known_extensions: 'false',
      allow_community_extensions: 'false',
      enable_external_access: 'false',
      allowed_configs: '[errors_as_json, operator_memory_limit]',
    };
    for (const [name, value] of Object.entries(settings)) duckdb.set_config(config, name, value);
    const database = await duckdb.open(':memory:', config);
    const connection = await duckdb.connect(database);
    await duckdb.query(
      connection,
      "SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'; SET lock_configuration = true",
    );
    duckdb.disconnect_sync(connection);
    return new Database(database, memoryMegabytes);
  }

  private constructor(database: duckdb.Database, memoryMegabytes: number) {
    this.database = database;
    this.memoryMegabytes = memoryMegabytes;
  }

  async connect(id: number): Promise<void> {
    const connection = duckdb.connect(this.database);
    this.lines.set(id, { connection, session: connection.then((made) => new Session(made)) });
    // Left alone, a large join takes nearly all memory, and the sort behind it runs out.
    const share = Math.round(this.memoryMegabytes * 0.4);
    await this.on(id, (session) =>
      session.run(`SET errors_as_json = true; SET operator_memory_limit = '${share}MiB'`),
    );
  }

  /** Does the work when the connection's earlier work is done. */
  async on<Result>(id: number, work: (session: Session) => Result | Promise<Result>): Promise<Result> {
    const line = this.lines.get(id)!;
    const before = line.session;
    const result = before.then(work);
    line.session = result.catch(() => {}).then(() => before);
    return result;
  }

  async disconnect(id: number): Promise<void> {
    const { connection, session } = this.lines.get(id)!;
    this.lines.delete(id);
    // An interrupt is lost if it comes just before its query begins.
    const again = setInterval(() => void connection.then(duckdb.interrupt), 20);
    const closed = session.finally(() => clearInterval(again)).then((idle) => idle.close());
    this.closing.add(closed);
    await closed.finally(() => this.closing.delete(closed));
    collectGarbage();
  }

  async close(): Promise<void> {
    await Promise.all([...this.closing, ...Array.from(this.lines.keys(), (id) => this.disconnect(id))]);
    duckdb.close_sync(this.database);
  }
}
