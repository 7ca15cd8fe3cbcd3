// Builds dist/. With names as arguments, only those parts: generate, node, renderer, types, notices.
import { build } from './build-parts.ts';
import { parts } from './build-state.ts';

const names = process.argv.slice(2);
const unknown = names.find((name) => !parts.some((part) => part === name));
if (unknown) throw new Error(`There is no part "${unknown}". The parts are ${parts.join(', ')}.`);
await build(names.length > 0 ? names : parts);
