/** A URL as messages and reports give it: without the login and the query's values, which may be secrets. */
export function shownUrl(url: string): string {
  // A bare / in a password makes the address unreadable, and hides where the login ends.
  return (URL.canParse(url) ? url : url.replace(/^([^/@]*\/\/)[^/]*:.*@/s, '$1'))
    .replace(/^([^/@]*\/\/)?[^/]*@/, '$1')
    .replace(/#.*/s, '')
    .replace(/([?&][^=&]*=)[^&]+/g, '$1…');
}
