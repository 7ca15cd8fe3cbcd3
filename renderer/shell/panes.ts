// What fills each place of the window.
const Unfilled = (): null => null;

export { Palette } from '../palette/palette.tsx';

export { Canvas } from '../canvas/canvas.tsx';

export const TextPane = Unfilled;

export const Inspector = Unfilled;

export const DataPane = Unfilled;

export const SetAsidePane = Unfilled;

export const ProblemsPane = Unfilled;

export const RunLog = Unfilled;

export const RunButton = Unfilled;

export { Welcome } from '../welcome/welcome.tsx';

/** Strips under the toolbar: a lost connection, a file changed by another program. */
export { Notices } from '../files/notices.tsx';

/** Beside the file's name. */
export { WorkingFolder } from '../files/working-folder.tsx';

export { DropZone } from '../start/drop-zone.tsx';

export { Tour } from '../tour/tour.tsx';
