// Merely looking at `\\host\share\file` makes Windows contact that host and offer it the user's login.

const DEVICE = /^(?:\\{2,}[?.]|\\\?\?)\\+/;
const LOCAL_DEVICE = /^(?:[a-z]:|volume\{[\da-f-]+\})(?:\\|$)/;
const DOTS = /(?:^|\\)[. ]+(?:\\|$)/;

/** The share that Windows would contact for a path, always spelt as `\\host\share`. */
export function shareIn(path: string): string | undefined {
  const spelt = path.replaceAll('/', '\\').replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (!DEVICE.test(spelt)) return spelt.startsWith('\\\\') ? shareOf(spelt) : undefined;
  const rest = spelt.replace(DEVICE, '');
  // Here `..` can climb out of a drive or a share, and other devices may lead anywhere: each stands alone.
  if (DOTS.test(rest)) return spelt;
  if (rest.startsWith('unc\\')) return shareOf(rest.slice('unc'.length));
  return LOCAL_DEVICE.test(rest) ? undefined : spelt;
}

function shareOf(hostAndBelow: string): string {
  return `\\\\${hostAndBelow.split('\\').filter(Boolean).slice(0, 2).join('\\')}`;
}

/** The places whose shares a document may use unasked: where the user has it, and what the user allowed. */
export function allowedPlaces(document: {
  path?: string;
  workingFolder: string;
  shares?: string[];
}): string[] {
  return [document.path ?? '', document.workingFolder, ...(document.shares ?? [])].filter(Boolean);
}
