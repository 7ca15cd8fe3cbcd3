// Built as CommonJS, which a sandboxed preload must be. The page gets these three functions and no more.
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, EventMessage } from '../../app/contract/wire.ts';
import { channels } from './channels.ts';

const bridge: DesktopBridge = {
  call: (name, input) => ipcRenderer.invoke(channels.call, name, input),
  onEvent(listener) {
    ipcRenderer.on(channels.event, (_event, message: EventMessage) => listener(message));
  },
  pathOf: (file) => webUtils.getPathForFile(file),
};

ipcRenderer.send(channels.hello);
contextBridge.exposeInMainWorld('jayveeStudio', bridge);
