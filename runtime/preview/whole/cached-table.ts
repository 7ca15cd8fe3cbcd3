import { Spool } from '../../io/files/spool.ts';
import { TemporaryFiles } from '../../io/files/temporary-files.ts';
import type { TableBatch, TableValue } from '../../values.ts';
import type { Piped } from '../../execution/block-run.ts';
import type { Workspace, WorkspaceOptions } from '../workspace.ts';

/** The disk space that all cached tables share. */
export interface TableRoom extends Pick<WorkspaceOptions, 'onTemporaryFile'> {
  tables: Set<CachedTable>;
  /** Removes what can be spared if they are too large, and throws if that is not enough. */
  keepWithinLimit(): void;
}

/** All rows of a table in a temporary file, to be read many times. */
export class CachedTable {
  rows = 0;
  /** How many pieces of work have it open. */
  readers = 0;
  private readonly shape: Omit<TableValue, 'batches'>;
  private readonly file: string | undefined;
  private readonly room: TableRoom;
  private readonly temporaryFiles: TemporaryFiles;
  private readonly spool: Spool<TableBatch>;

  /** `file` is the one that its rows come from. */
  constructor(table: TableValue, file: string | undefined, room: TableRoom) {
    const { batches: _, ...shape } = table;
    this.shape = shape;
    this.file = file;
    this.room = room;
    this.temporaryFiles = new TemporaryFiles(room.onTemporaryFile);
    this.spool = new Spool({ temporaryFile: () => this.temporaryFiles.create(), columns: shape.columns });
    room.tables.add(this);
  }

  get bytes(): number {
    return this.spool.bytes;
  }

  async add(batch: TableBatch): Promise<void> {
    if (batch.lines.length === 0) return;
    await this.spool.add(batch);
    this.rows += batch.lines.length;
    this.room.keepWithinLimit();
  }

  open(workspace: Workspace): Piped {
    this.readers++;
    workspace.defer(() => {
      this.readers--;
    });
    return { value: { ...this.shape, batches: this.spool.read() }, file: this.file };
  }

  async discard(): Promise<void> {
    this.room.tables.delete(this);
    await this.spool.close().catch(() => undefined);
    this.temporaryFiles.removeAll();
  }
}
