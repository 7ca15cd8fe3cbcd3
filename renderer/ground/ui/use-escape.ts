import { useEffectEvent, useLayoutEffect } from 'react';

const layers: (() => void)[] = [];

function closeTopmost(event: KeyboardEvent): void {
  const inMenu = event.target instanceof Element && event.target.closest('[role=menu]');
  if (event.key !== 'Escape' || event.isComposing || inMenu) return;
  event.preventDefault();
  layers.at(-1)?.();
}

/**
 * Escape closes the layer that opened last, unless something in it stops the key's propagation.
 * Radix's own listener changes layers a render late, when a quick Escape has closed the one beneath.
 */
export function useEscape(close: () => void): void {
  const closeLatest = useEffectEvent(close);
  useLayoutEffect(() => {
    const layer = (): void => closeLatest();
    layers.push(layer);
    window.addEventListener('keydown', closeTopmost);
    return () => {
      layers.splice(layers.indexOf(layer), 1);
      if (layers.length === 0) window.removeEventListener('keydown', closeTopmost);
    };
  }, []);
}
