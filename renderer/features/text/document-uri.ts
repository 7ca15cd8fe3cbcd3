// The pane and its server name a file by its whole path, so that no system's spelling of one matters.
const SCHEME = 'jayvee-file:';

export function uriOf(path: string | undefined): string {
  return SCHEME + encodeURIComponent(path ?? '');
}

export function pathOf(uri: string): string | undefined {
  return (uri.startsWith(SCHEME) && decodeURIComponent(uri.slice(SCHEME.length))) || undefined;
}

export const fileNameIn = (path: string): string => path.replace(/^.*[\\/]/, '');
