// What fills each place of the window.

export { Palette } from '../palette/palette.tsx';

export { Canvas } from '../canvas/canvas.tsx';

export { TextPane } from '../text/text-pane.tsx';

export { Inspector } from '../inspector/inspector.tsx';

export { DataPane } from '../data/data-pane.tsx';

export { SetAsidePane } from '../data/set-aside/set-aside-pane.tsx';

export { ProblemsPane } from '../problems/problems-pane.tsx';

export { RunLog } from '../run/run-log.tsx';

export { RunButton } from '../run/run-button.tsx';

export { Welcome } from '../welcome/welcome.tsx';

/** Strips under the toolbar: a lost connection, a file changed by another program. */
export { Notices } from '../files/notices.tsx';

/** Beside the file's name. */
export { WorkingFolder } from '../files/working-folder.tsx';

export { DropZone } from '../start/drop-zone.tsx';

export { Tour } from '../tour/tour.tsx';
