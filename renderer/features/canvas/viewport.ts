import type { ReactFlowInstance, Viewport } from '@xyflow/react';
import { boundsOf, type Box, centreOf, type Point, type Size } from './layout/geometry.ts';
import { allBoxes, boxOf } from './scene-store.ts';

export const MIN_ZOOM = 0.1;
export const MAX_ZOOM = 2;
/** Below this, names cannot be read, so the canvas never goes there by itself. */
const READABLE_ZOOM = 0.5;
/** Room for the buttons in the corners, and for labels. */
const MARGIN = { top: 50, bottom: 36, side: 28 };

type Flow = Pick<
  ReactFlowInstance,
  'getViewport' | 'setViewport' | 'screenToFlowPosition' | 'flowToScreenPosition'
>;

let mounted: { flow: Flow; element: HTMLElement } | undefined;
/** Where the viewport is gliding to, so that quick steps add up. */
let goal: Viewport | undefined;
let framedByUser = false;

export function mountViewport(flow: Flow, element: HTMLElement): () => void {
  mounted = { flow, element };
  return () => (mounted = undefined);
}

export function isCanvasShown(): boolean {
  return mounted !== undefined;
}

export function focusCanvas(): void {
  mounted?.element.focus({ preventScroll: true });
}

export function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

export function noteUserMovedViewport(): void {
  framedByUser = true;
  goal = undefined;
}

function viewport(): Viewport {
  return goal ?? mounted?.flow.getViewport() ?? { x: 0, y: 0, zoom: 1 };
}

function paneSize(): Size {
  return { width: mounted?.element.clientWidth ?? 0, height: mounted?.element.clientHeight ?? 0 };
}

function moveTo({ x, y, zoom }: Viewport, glide = true): void {
  const next = { x: Math.round(x), y: Math.round(y), zoom };
  const duration = glide && !prefersStillness() ? 180 : 0;
  goal = next;
  setTimeout(() => goal === next && (goal = undefined), duration);
  void mounted?.flow.setViewport(next, { duration, interpolate: 'linear' });
}

export function toCanvas(inWindow: Point): Point {
  return mounted?.flow.screenToFlowPosition(inWindow) ?? inWindow;
}

export function toWindow(onCanvas: Point): Point {
  return mounted?.flow.flowToScreenPosition(onCanvas) ?? onCanvas;
}

/** The middle of the canvas's upper edge, in the window. */
export function topOfCanvas(): Point {
  const { left = 0, top = 0, width = 0 } = mounted?.element.getBoundingClientRect() ?? {};
  return { x: left + width / 2, y: top + 8 };
}

export function isOverCanvas({ x, y }: Point): boolean {
  return mounted?.element.contains(document.elementFromPoint(x, y)) ?? false;
}

function room(): Size {
  const { width, height } = paneSize();
  return { width: width - 2 * MARGIN.side, height: height - MARGIN.top - MARGIN.bottom };
}

function zoomToFit(bounds: Box): number {
  const { width, height } = room();
  const zoom = Math.min(width / bounds.width, height / bounds.height);
  // Text is sharpest at its own size, which is worth a little of the margin.
  return zoom > 0.97 ? 1 : zoom;
}

/** All of the graph if that needs no less than `leastZoom`, otherwise its start. */
function frame(leastZoom: number, glide: boolean): void {
  const boxes = [...allBoxes().values()];
  const bounds = boundsOf(boxes);
  if (!bounds) return moveTo({ x: 0, y: 0, zoom: 1 }, false);
  const fitting = zoomToFit(bounds);
  // A graph that is far too large starts at a comfortable size.
  const zoom =
    fitting >= leastZoom ? fitting : fitting < leastZoom / 2 ? Math.min(1, 1.6 * leastZoom) : leastZoom;
  const { width, height } = room();
  const first = boxes.reduce((a, b) => (b.x + b.y < a.x + a.y ? b : a));
  const [tooWide, tooHigh] = [bounds.width * zoom > width * 1.04, bounds.height * zoom > height * 1.04];
  const x = tooWide
    ? Math.max(bounds.x, centreOf(first).x - width / zoom / 2)
    : centreOf(bounds).x - width / zoom / 2;
  const above = tooHigh ? 0 : Math.max(0, Math.min((height - bounds.height * zoom) / 2, 24));
  moveTo({ x: MARGIN.side - x * zoom, y: MARGIN.top + above - bounds.y * zoom, zoom }, glide);
}

export function framePicture(glide = false): void {
  framedByUser = false;
  frame(READABLE_ZOOM, glide);
}

export function fitAll(): void {
  const bounds = boundsOf(allBoxes().values());
  framedByUser = bounds !== undefined && zoomToFit(bounds) < READABLE_ZOOM;
  frame(bounds ? Math.max(MIN_ZOOM, Math.min(READABLE_ZOOM, zoomToFit(bounds))) : 1, true);
}

export function followResize(widthBefore: number): void {
  if (!framedByUser) return frame(READABLE_ZOOM, false);
  const now = viewport();
  moveTo({ ...now, x: now.x + (paneSize().width - widthBefore) / 2 }, false);
}

export function zoomTo(wanted: (zoom: number) => number): void {
  const { x, y, zoom } = viewport();
  const { width, height } = paneSize();
  const next = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, wanted(zoom)));
  framedByUser = true;
  const factor = next / zoom;
  moveTo({ x: width / 2 - (width / 2 - x) * factor, y: height / 2 - (height / 2 - y) * factor, zoom: next });
}

/** Brings blocks into sight, moving as little as it can. */
export function reveal(blocks: string[]): void {
  const wanted = boundsOf(blocks.flatMap((name) => boxOf(name) ?? []));
  if (!wanted || !mounted) return;
  const { x, y, zoom } = viewport();
  const { width, height } = paneSize();
  const shift = (start: number, length: number, min: number, max: number): number =>
    Math.max(min - start, Math.min(0, max - start - length));
  const dx = shift(x + wanted.x * zoom, wanted.width * zoom, 8, width - 8);
  const dy = shift(y + wanted.y * zoom, wanted.height * zoom, MARGIN.top - 2, height - MARGIN.bottom + 2);
  if (dx === 0 && dy === 0) return;
  const all = boundsOf(allBoxes().values());
  if (!framedByUser && all && zoomToFit(all) >= READABLE_ZOOM) return frame(READABLE_ZOOM, true);
  const near = Math.abs(dx) < width / 2 && Math.abs(dy) < height / 2;
  if (near || blocks.length > 1) return moveTo({ x: x + dx, y: y + dy, zoom });
  const centre = centreOf(wanted);
  moveTo({ x: width / 2 - centre.x * zoom, y: height / 2 - centre.y * zoom, zoom }, false);
}
