import type { ReactNode } from 'react';
import type { PreviewCell } from '../../../../app/contract/previews.ts';

export type GridRows = readonly (readonly PreviewCell[])[];

export interface GridColumn {
  name: string;
  /** Shown instead of the name. */
  head?: ReactNode;
  numeric?: boolean;
  /** It tells about the rows, and is none of their data. */
  isAside?: boolean;
  /** What stands for a null cell. */
  nullWord?: string;
  minWidth?: number;
  maxWidth?: number;
}
