/** A URL as messages and reports give it: without the login and the query's values, which may be secrets. */
export function shownUrl(url: string): string {
  return url
    .replace(/^([^/@]*\/\/)?[^/]*@/, '$1')
    .replace(/#.*/s, '')
    .replace(/([?&][^=&]*=)[^&]+/g, '$1…');
}
