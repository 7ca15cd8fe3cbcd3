import { session } from 'electron';
import { provideSystemProxy } from '../../runtime/io/http/system-proxy.ts';

/** Downloads take the proxy of the system's settings. Call once the app is ready, before the first window. */
export function followSystemProxy(): void {
  provideSystemProxy(async (url) => session.defaultSession.resolveProxy(url));
}
