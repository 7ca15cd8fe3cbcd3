import { app, session } from 'electron';
import { PAGE_URL } from './app-scheme.ts';

const allowedPermissions = new Set(['clipboard-read', 'clipboard-sanitized-write']);

/** No page may navigate, open a window, embed another or use a device. Call before the first window. */
export function lockDown(): void {
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    // `location.reload()` counts as a navigation.
    contents.on('will-navigate', (event) => {
      if (event.url !== PAGE_URL) event.preventDefault();
    });
  });
  // A session downloads its languages' dictionaries even if no window checks spelling (electron#22995).
  session.defaultSession.setSpellCheckerLanguages([]);
  session.defaultSession.setPermissionCheckHandler((_contents, permission) =>
    allowedPermissions.has(permission),
  );
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(allowedPermissions.has(permission)),
  );
}
