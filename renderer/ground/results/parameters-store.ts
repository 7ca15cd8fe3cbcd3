import { create } from 'zustand';

/** The values last given for the open document. They are never stored, since some are passwords. */
export const useParameters = create<{ values: Record<string, string> }>(() => ({ values: {} }));
