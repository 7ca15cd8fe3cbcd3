// Preloaded into a host on Linux or macOS. It then takes `//tmp/folder/…` for a network share, though that is local.
import { syncBuiltinESMExports } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';

process.env.TEMP = tmpdir();
Object.defineProperty(process, 'platform', { value: 'win32' });
const resolve = path.resolve.bind(path);
path.resolve = (...parts) => (parts.at(-1)?.startsWith('//') ? '/' : '') + resolve(...parts);
syncBuiltinESMExports();
