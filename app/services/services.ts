import type { Service } from '../contract/call.ts';
import type { Contract } from '../contract/contract.ts';
import type { Session } from '../session.ts';
import { documentService } from './documents.ts';
import { draftService } from './drafts.ts';
import { exampleService } from './examples.ts';
import { extensionService } from './extensions.ts';
import { fileSystemService } from './file-system.ts';
import { layoutService } from './layout.ts';
import { previewService } from './previews.ts';
import { runService } from './runs.ts';
import { settingsService } from './settings.ts';
import { startService } from './start.ts';
import { windowService } from './window.ts';

/** Made once for each window, so a service keeps that window's state in its closure. */
export function createServices(session: Session): Service<Contract> {
  return {
    ...documentService(session),
    ...draftService(session),
    ...exampleService(session),
    ...extensionService(session),
    ...fileSystemService(session),
    ...layoutService(),
    ...previewService(session),
    ...runService(session),
    ...settingsService(session),
    ...startService(session),
    ...windowService(session),
  };
}
