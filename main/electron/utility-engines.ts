import { utilityProcess } from 'electron';
import type { Launcher } from '../../runtime/engine/engine-process.ts';

/** Our fuses keep the app's program from running as Node, so DuckDB gets one of Electron's own processes. */
export const launchUtility: Launcher = (file, { onMessage, onExit }) => {
  const child = utilityProcess.fork(file, [], { serviceName: 'Jayvee Studio tables', stdio: 'ignore' });
  const kill = (): void => {
    if (child.pid === undefined) child.once('spawn', kill);
    else
      try {
        // Electron's own `kill` only asks.
        process.kill(child.pid, 'SIGKILL');
      } catch {
        // It has just ended.
      }
  };
  child.on('message', onMessage);
  // Unheard, it would be thrown here. `exit` follows it.
  child.on('error', () => {});
  child.on('exit', (code) => onExit(`exit code ${code}`));
  return { post: (message) => child.postMessage(message), kill, setNeeded() {} };
};
