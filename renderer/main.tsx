import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './ground/theme/theme.css';
import './ground/ui/controls.css';
import './ground/ui/overlays.css';
import { createRoot } from 'react-dom/client';
import { laidOut } from './features/canvas/scene-store.ts';
import { startCanvas } from './features/canvas/start-canvas.ts';
import { fileActions } from './features/files/file-actions.ts';
import { startUp } from './features/files/start-up.ts';
import { definitionActions } from './features/inspector/definitions/new-definitions.ts';
import { runActions } from './features/run/run-actions.ts';
import { startActions } from './features/start/start-actions.tsx';
import { textActions } from './features/text/text-actions.ts';
import { registerActions } from './ground/actions/action.ts';
import { listenForShortcuts } from './ground/actions/shortcuts.ts';
import { followText } from './ground/document/follow-text.ts';
import { historyActions } from './ground/document/history-actions.ts';
import { keepSelectionValid } from './ground/document/selection-store.ts';
import { followBlocks } from './ground/results/follow-blocks.ts';
import { followPreview } from './ground/results/preview-store.ts';
import { showScreen } from './ground/screen/screen-store.ts';
import { followTheme } from './ground/theme/follow-theme.ts';
import { notifyFailure } from './ground/ui/toast.tsx';
import { Studio } from './roof/studio.tsx';
import { viewActions } from './roof/view-actions.ts';

registerActions(startActions);
registerActions(fileActions);
registerActions(historyActions);
registerActions(runActions);
registerActions(definitionActions);
registerActions(viewActions);
registerActions(textActions);

followTheme();
followText();
keepSelectionValid();
followPreview(laidOut);
followBlocks();
startCanvas();
listenForShortcuts();
startUp().catch((error: unknown) => {
  notifyFailure(error);
  showScreen('editor');
});

createRoot(document.getElementById('root')!).render(<Studio />);
