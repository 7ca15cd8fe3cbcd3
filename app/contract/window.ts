import { z } from 'zod';
import { nothing, path, takes } from './call.ts';

export interface Launch {
  host: 'desktop' | 'browser';
  /** The file named on the command line or opened from the system. */
  file: string | null;
  /** Where documents go that have no place yet: "Jayvee Studio" in the user's documents. */
  studioFolder: string;
}

const menuAction = z.object({
  id: z.string(),
  label: z.string(),
  menu: z.string(),
  /** Neighbours of another group are set apart by a line. */
  group: z.string().optional(),
  /** As the action list spells it: `Mod+Shift+S`. */
  shortcut: z.string().optional(),
  enabled: z.boolean(),
  checked: z.boolean().optional(),
});

export type MenuAction = z.infer<typeof menuAction>;

const documentState = z.object({
  title: z.string(),
  path: path.nullable(),
  unsaved: z.boolean(),
  running: z.boolean().default(false),
});

export type DocumentState = z.infer<typeof documentState>;

export const windowCalls = {
  getLaunch: takes(nothing).gives<Launch>(),
  /** Gives the home folder instead where it cannot be made. */
  createStudioFolder: takes(nothing).gives<string>(),
  // The browser host ignores the rest: there, the page does these things itself.
  setMenu: takes(z.array(menuAction).max(1000)).gives<void>(),
  setDocumentState: takes(documentState).gives<void>(),
  /** Closes it without a further question, which stops its run. */
  closeWindow: takes(nothing).gives<void>(),
};

export interface WindowEvents {
  /** `byKey`: not with the menu, but by a key that the page had left alone. Only macOS does that. */
  actionChosen: { id: string; byKey: boolean };
  /** From the system, a second start of the app, or the list of recent files. */
  openRequested: { path: string };
  /** The window holds unsaved work or a run, and stays open until `closeWindow`. */
  closeRequested: null;
}
