// npm runs this before it packs, and when it installs from git or in a checkout.
import { refresh } from './build-parts.ts';
import { parts } from './build-state.ts';

await refresh(parts);
