import { z } from 'zod';
import { nothing, path, takes } from './call.ts';

export interface FolderEntry {
  name: string;
  path: string;
  kind: 'file' | 'folder';
  bytes: number;
  /** Milliseconds since 1970. */
  modified: number;
}

export interface NamedFolder {
  name: string;
  path: string;
}

export interface FolderListing {
  path: string;
  /** From the root down to this folder. */
  trail: NamedFolder[];
  entries: FolderEntry[];
}

const pickRequest = z.object({
  mode: z.enum(['open', 'save', 'folder']),
  title: z.string(),
  /** Where to start. */
  folder: path.optional(),
  /** The name suggested for saving. */
  name: z.string().optional(),
  /** Extensions without their dot. Saving adds the first where the user types none. */
  filter: z.object({ name: z.string(), extensions: z.array(z.string()) }).optional(),
});

export type PickRequest = z.infer<typeof pickRequest>;

export const fileSystemCalls = {
  /** The system's own dialog, in the desktop app only. */
  showFileDialog: takes(pickRequest).gives<string | null>(),
  listFolder: takes(z.object({ path })).gives<FolderListing>(),
  /** Home, Documents, Downloads, drives and the like, where they exist. */
  listPlaces: takes(nothing).gives<NamedFolder[]>(),
  createFolder: takes(z.object({ path })).gives<void>(),
  /** What a path that was typed in `folder` means. A leading `~` is the home folder. */
  resolvePath: takes(z.object({ folder: path, path })).gives<{
    path: string;
    kind: 'file' | 'folder' | 'missing';
  }>(),
  /** The nearest parent of `folder` in which these inputs are found, if none of them is in `folder`. */
  findWorkingFolder: takes(z.object({ folder: path, inputs: z.array(path).max(1000) })).gives<
    string | null
  >(),
  writeExport: takes(z.object({ path, base64: z.string() })).gives<void>(),
  showInFolder: takes(z.object({ path })).gives<void>(),
};
