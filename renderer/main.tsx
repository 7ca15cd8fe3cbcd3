import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './theme/theme.css';
import './ui/controls.css';
import './ui/overlays.css';
import { createRoot } from 'react-dom/client';
import { listenForShortcuts } from './actions/shortcuts.ts';
import { registerActions } from './actions/action.ts';
import { startCanvas } from './canvas/start-canvas.ts';
import { historyActions } from './document/history-actions.ts';
import { followText } from './document/follow-text.ts';
import { fileActions } from './files/file-actions.ts';
import { startUp } from './files/start-up.ts';
import { followPreview } from './data/preview-store.ts';
import { definitionActions } from './inspector/definitions/new-definitions.ts';
import { followBlocks } from './run/follow-blocks.ts';
import { runActions } from './run/run-actions.ts';
import { keepSelectionValid } from './selection/selection-store.ts';
import { shellActions } from './shell/shell-actions.ts';
import { showScreen } from './shell/shell-store.ts';
import { Studio } from './shell/studio.tsx';
import { startActions } from './start/start-actions.tsx';
import { textActions } from './text/text-actions.ts';
import { followTheme } from './theme/follow-theme.ts';
import { notifyFailure } from './ui/toast.tsx';

registerActions(startActions);
registerActions(fileActions);
registerActions(historyActions);
registerActions(runActions);
registerActions(definitionActions);
registerActions(shellActions);
registerActions(textActions);

followTheme();
followText();
keepSelectionValid();
followPreview();
followBlocks();
startCanvas();
listenForShortcuts();
startUp().catch((error: unknown) => {
  notifyFailure(error);
  showScreen('editor');
});

createRoot(document.getElementById('root')!).render(<Studio />);
