const FORMATTING = new Set(['P', 'PRE', 'CODE', 'SPAN', 'STRONG', 'EM', 'BR', 'UL', 'LI']);

/** The server escapes what users wrote. This is the second guard: no link, picture or handler gets by. */
export function onlyFormatting(html: string): string {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  for (const element of body.querySelectorAll('*')) {
    if (!FORMATTING.has(element.tagName)) element.replaceWith(element.textContent);
    for (const name of element.getAttributeNames()) if (name !== 'class') element.removeAttribute(name);
  }
  return body.innerHTML;
}
