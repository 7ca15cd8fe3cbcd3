import type { Page } from '@playwright/test';
import { setTimeout as pause } from 'node:timers/promises';
import type { Figure } from './measure.ts';

/**
 * Milliseconds from the key that `act` presses until the text of `selector` is another, with this ending,
 * by the page's clock.
 */
export async function untilChanged(
  page: Page,
  selector: string,
  act: () => Promise<void>,
  ending = '',
): Promise<number> {
  const watch = await page.evaluateHandle(
    ({ watched, end }) => {
      const look = (): string | undefined => document.querySelector(watched)?.textContent;
      const before = look();
      let pressed = NaN;
      addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { capture: true, once: true });
      const time = new Promise<number>((resolve, reject) => {
        const observer = new MutationObserver(() => {
          if (look() === before || !look()?.endsWith(end)) return;
          resolve(performance.now() - pressed);
          observer.disconnect();
        });
        observer.observe(document.body, { childList: true, characterData: true, subtree: true });
        setTimeout(() => reject(new Error(`${watched} did not change.`)), 30_000);
      });
      return { time };
    },
    { watched: selector, end: ending },
  );
  await act();
  return watch.evaluate(({ time }) => time);
}

/** The longest task of the page's main thread during `act`, or 0: the browser tells only of those over 50 ms. */
export async function longestTask(page: Page, act: () => Promise<unknown>): Promise<number> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: 'longtask' });
    return { durations, observer };
  });
  await act();
  // What the action set off counts too.
  await pause(600);
  return tasks.evaluate(({ durations, observer }) => {
    observer.disconnect();
    return Math.max(0, ...durations);
  });
}

export function taskFigure(work: string, longestTasks: number[]): Figure {
  return {
    work,
    measured: longestTasks.map((time) => (time ? `${Math.round(time)} ms` : 'under 50 ms')).join(', '),
    limit: '50 ms',
    withinLimit: longestTasks.every((time) => time === 0),
  };
}
