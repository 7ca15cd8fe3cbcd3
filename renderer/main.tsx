import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './theme/theme.css';
import './ui/controls.css';
import { createRoot } from 'react-dom/client';
import { listenForShortcuts } from './actions/shortcuts.ts';
import { registerActions } from './actions/action.ts';
import { startCanvas } from './canvas/start-canvas.ts';
import { historyActions } from './document/history-actions.ts';
import { followText } from './document/follow-text.ts';
import { fileActions } from './files/file-actions.ts';
import { startUp } from './files/start-up.ts';
import { keepSelectionValid } from './selection/selection-store.ts';
import { shellActions } from './shell/shell-actions.ts';
import { Studio } from './shell/studio.tsx';
import { startActions } from './start/start-actions.tsx';
import { followTheme } from './theme/theme-store.ts';
import { notifyFailure } from './ui/toast.tsx';

registerActions(startActions);
registerActions(fileActions);
registerActions(historyActions);
registerActions(shellActions);

followTheme();
followText();
keepSelectionValid();
startCanvas();
listenForShortcuts();
startUp().catch(notifyFailure);

createRoot(document.getElementById('root')!).render(<Studio />);
