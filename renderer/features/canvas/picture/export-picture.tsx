import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { pathOf, pipelineOf, useSelection } from '../../../ground/document/selection-store.ts';
import { useBlockStates } from '../../../ground/results/block-state.ts';
import { saveExport } from '../../files/save-export.ts';
import { boundsOf, type Size } from '../layout/geometry.ts';
import { allBoxes, routesOf, useScene } from '../scene-store.ts';
import { Picture, PICTURE_FONT, type PictureProps } from './picture.tsx';

/** Wider at the sides, where the labels of pipes stick out. */
const MARGIN = { x: 120, y: 40 };
/** What browsers can draw. */
const LONGEST_SIDE = 16_000;

export async function exportPicture(format: 'png' | 'svg'): Promise<void> {
  const { scene, positions, direction } = useScene.getState();
  const boxes = allBoxes();
  const routes = routesOf(scene, positions, direction);
  const bounds = boundsOf([
    ...boxes.values(),
    ...routes.flat().map((corner) => ({ ...corner, width: 0, height: 0 })),
  ]);
  if (!scene || !bounds) return;
  const frame = {
    x: bounds.x - MARGIN.x,
    y: bounds.y - MARGIN.y,
    width: bounds.width + 2 * MARGIN.x,
    height: bounds.height + 2 * MARGIN.y,
  };
  const selection = useSelection.getState();
  const states = useBlockStates.getState().pipelines[pipelineOf(selection) ?? ''];
  const theme = getComputedStyle(document.documentElement);
  const svg = markupOf({
    scene,
    boxes,
    routes,
    direction,
    frame,
    stateOf: (block) => states?.[pathOf(selection, block)],
    colour: (token) => theme.getPropertyValue(`--${token}`),
    fit: textFitter(),
  });
  await saveExport(`${scene.graph.name}.${format}`, format === 'svg' ? svg : await pngOf(svg, frame));
}

function markupOf(props: PictureProps): string {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<Picture {...props} />));
  const markup = new XMLSerializer().serializeToString(holder.firstChild ?? holder);
  root.unmount();
  return `${markup}\n`;
}

function textFitter(): PictureProps['fit'] {
  const ruler = new OffscreenCanvas(1, 1).getContext('2d');
  return (text, width, size, weight = 400) => {
    // XML has no way to write control characters.
    const line = text.replace(/[\s\p{Cc}]+/gu, ' ');
    if (!ruler) return line;
    ruler.font = `${weight} ${size}px ${PICTURE_FONT}`;
    if (ruler.measureText(line).width <= width) return line;
    const kept = Array.from(line).slice(0, 100);
    while (kept.length > 0 && ruler.measureText(`${kept.join('')}…`).width > width) kept.pop();
    return `${kept.join('').trimEnd()}…`;
  };
}

async function pngOf(svg: string, { width, height }: Size): Promise<Blob> {
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height));
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const surface = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  surface.getContext('2d')?.drawImage(image, 0, 0, surface.width, surface.height);
  return surface.convertToBlob({ type: 'image/png' });
}
