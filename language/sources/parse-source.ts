import { jayveeServices } from '../services.ts';
import { library } from './library.ts';
import { createSource, type Source } from './source.ts';

/** One text, with neither its imports loaded nor its checks run. */
export const parseSource = (text: string, path: string | undefined, origin: Source['origin']): Source =>
  createSource({ text, path, origin, library }, jayveeServices());
