// `node fake-utility.js MODULE`: runs the module as Electron's `utilityProcess` does, with only `parentPort` to talk by.
import { EventEmitter } from 'node:events';
import { pathToFileURL } from 'node:url';

const send = process.send.bind(process);
const parentPort = Object.assign(new EventEmitter(), { postMessage: (message) => send(message) });
parentPort.once('newListener', () => process.on('message', (data) => parentPort.emit('message', { data })));
Object.assign(process, { parentPort, send: undefined });
await import(pathToFileURL(process.argv[2]).href);
