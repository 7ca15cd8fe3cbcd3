import { useLayoutEffect, useState } from 'react';
import type { Point, Positions } from './layout/geometry.ts';
import { useScene } from './scene-store.ts';
import { prefersStillness } from './viewport.ts';

const DURATION = 180;
/** Moving more than these in every frame would make typing stutter. */
const MOST_BLOCKS = 40;
const NONE: Positions = new Map();

/** The blocks that are on their way to a new place, and where each is now. `held` ones are there already. */
export function useGlide(held: { current: Positions }): Positions {
  const [gliding, setGliding] = useState(NONE);
  useLayoutEffect(() => {
    let frame = 0;
    const stop = useScene.subscribe((now, before) => {
      if (now.positions === before.positions && now.picture === before.picture) return;
      cancelAnimationFrame(frame);
      const moves = [...now.positions].flatMap(([name, to]): [string, Point, Point][] => {
        const from = before.positions.get(name);
        return from && (from.x !== to.x || from.y !== to.y) && !held.current.has(name)
          ? [[name, from, to]]
          : [];
      });
      const glides = now.picture === before.picture && moves.length > 0 && moves.length <= MOST_BLOCKS;
      if (!glides || prefersStillness()) return setGliding(NONE);
      const start = performance.now();
      const step = (): void => {
        const left = 1 - (performance.now() - start) / DURATION;
        if (left <= 0) return setGliding(NONE);
        const between = (from: number, to: number): number => to + (from - to) * left ** 3;
        setGliding(
          new Map(
            moves.map(([name, from, to]) => [name, { x: between(from.x, to.x), y: between(from.y, to.y) }]),
          ),
        );
        frame = requestAnimationFrame(step);
      };
      step();
    });
    return () => {
      stop();
      cancelAnimationFrame(frame);
    };
  }, [held]);
  return gliding;
}
