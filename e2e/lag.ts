import type { BrowserContext } from '@playwright/test';

/**
 * Makes the pages as late as a busy machine would, by up to `milliseconds`: React's unhurried renders,
 * timers, and the workers' and the host's answers. Input still comes at once, so races show.
 */
export async function addLag(context: BrowserContext, milliseconds: number) {
  await context.addInitScript((most) => {
    if ('setImmediate' in window) return;
    const later = window.setTimeout.bind(window);
    Object.assign(window, {
      // React's scheduler takes this where it exists.
      setImmediate: (work: () => void) => later(work, most / 2),
      setTimeout: (work: () => void, delay = 0, ...rest: unknown[]) => later(work, delay + most / 2, ...rest),
    });

    function keepBackMessages(source: EventTarget) {
      let last = Promise.resolve();
      source.addEventListener('message', (event) => {
        if (!event.isTrusted) return;
        event.stopImmediatePropagation();
        const due = new Promise((resolve) => later(resolve, Math.random() * most));
        const { data } = event as MessageEvent;
        last = last
          .then(() => due)
          .then(() => void source.dispatchEvent(new MessageEvent('message', { data })));
      });
      return source;
    }
    for (const name of ['Worker', 'WebSocket'] as const) {
      const late = new Proxy(window[name], {
        construct: (original, given) => keepBackMessages(Reflect.construct(original, given)),
      });
      Object.assign(window, { [name]: late });
    }
  }, milliseconds);
}
