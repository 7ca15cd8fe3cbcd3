import type { Locator } from '@playwright/test';
import { dropFile } from './start-gestures.ts';
import { expect, type Studio } from './studio.ts';

interface Point {
  x: number;
  y: number;
}

/** The canvas and the palette, by real pointer and key events: `await onCanvas(studio).connect('Csv', 'Typed')`. */
export function onCanvas(studio: Studio) {
  return new CanvasGestures(studio);
}

class CanvasGestures {
  readonly page;
  readonly pane;
  readonly palette;
  /** Every block that is drawn. */
  readonly blocks;

  constructor(studio: Studio) {
    this.page = studio.page;
    this.pane = studio.pane('Canvas');
    this.palette = studio.pane('Blocks');
    this.blocks = this.pane.locator('[aria-roledescription="block"]');
  }

  block(name: string): Locator {
    return this.pane.getByTestId(`rf__node-${name}`);
  }

  /** `to` may name an input, as in the text: `Join.lookup`. */
  pipe(from: string, to: string): Locator {
    return this.pane.getByTestId(`rf__edge-${from}->${to}`);
  }

  /** Beside the pipe that leaves the block: "Table · 234 rows 6 set aside". */
  pipeLabel(block: string): Locator {
    return this.pane.getByTestId(`pipe-label-${block}`);
  }

  port(block: string, side: 'input' | 'output'): Locator {
    return this.block(block).locator(`.port.${side}`);
  }

  /** The labels of the ports of a block with several inputs. */
  inlets(block: string): Locator {
    return this.block(block).locator('.inlet');
  }

  /** Where a pipe is picked up. */
  pipeEnd(from: string, to: string, which: 'source' | 'target'): Locator {
    return this.pipe(from, to).locator(`.react-flow__edgeupdater-${which}`);
  }

  entry(title: string): Locator {
    return this.palette.getByRole('button', { name: title, exact: true });
  }

  private idsOf(elements: Locator) {
    return elements.evaluateAll((all) => all.map((element) => element.getAttribute('data-id') ?? '').sort());
  }

  /** In any order. Pipes are written `A->B`. */
  async expectGraph(blocks: string[], pipes?: string[]) {
    await expect.poll(() => this.idsOf(this.blocks)).toEqual(blocks.toSorted());
    if (pipes)
      await expect.poll(() => this.idsOf(this.pane.locator('.react-flow__edge'))).toEqual(pipes.toSorted());
  }

  async expectSelected(...blocks: string[]) {
    await expect
      .poll(() => this.idsOf(this.blocks.and(this.pane.locator('.selected'))))
      .toEqual(blocks.toSorted());
  }

  /** Where each block stands on the canvas, whatever the zoom. */
  async places(): Promise<Record<string, [number, number]>> {
    await this.atRest();
    return this.blocks.evaluateAll((all) =>
      Object.fromEntries(
        all.map((node) => {
          const { e, f } = new DOMMatrix(node.style.transform);
          return [node.dataset.id ?? '', [e, f] as [number, number]];
        }),
      ),
    );
  }

  /** Until neither the viewport nor a block glides. */
  async atRest() {
    await this.pane.locator('.react-flow__viewport').evaluate(async (viewport) => {
      const look = () =>
        [viewport, ...viewport.querySelectorAll<HTMLElement>('.react-flow__node')]
          .map(({ style }) => style.transform)
          .join();
      for (let [seen, still] = [look(), 0]; still < 3; seen = look()) {
        await new Promise(requestAnimationFrame);
        // A busy page draws frames ahead of the renders that wait in its queue of tasks.
        await new Promise((resolve) => setTimeout(resolve));
        still = look() === seen && !viewport.closest('[data-gliding]') ? still + 1 : 0;
      }
    });
  }

  /** The middle of something, in the window. */
  async middleOf(target: Locator): Promise<Point> {
    await target.waitFor({ state: 'attached' });
    await this.atRest();
    return target.evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return { x: x + width / 2, y: y + height / 2 };
    });
  }

  /** A point of the canvas, from 0 to 1 across and down. */
  async spot(across: number, down: number): Promise<Point> {
    const { x, y, width, height } = (await this.pane.boundingBox())!;
    return { x: x + width * across, y: y + height * down };
  }

  /** Presses at `from` and moves to `to`. The button is still down. */
  async hold(from: Locator | Point, to: Locator | Point) {
    const start = 'x' in from ? from : await this.middleOf(from);
    const end = 'x' in to ? to : await this.middleOf(to);
    await this.page.mouse.move(start.x, start.y);
    await this.page.mouse.down();
    await this.page.mouse.move(start.x + 4, start.y + 4);
    await this.page.mouse.move(end.x, end.y, { steps: 3 });
    await this.page.mouse.move(end.x, end.y);
  }

  async drag(from: Locator | Point, to: Locator | Point) {
    await this.hold(from, to);
    await this.page.mouse.up();
  }

  private async bringIntoSight(...names: string[]) {
    const pane = (await this.pane.boundingBox())!;
    for (const name of names) {
      const { x, y } = await this.middleOf(this.block(name));
      if (x < pane.x || x > pane.x + pane.width || y < pane.y + 50 || y > pane.y + pane.height - 40)
        return this.pane.getByRole('button', { name: 'Fit' }).click();
    }
  }

  /** Clicks the first block, and the others with Shift. */
  async select(...names: string[]) {
    await this.bringIntoSight(...names);
    for (const [index, name] of names.entries())
      await this.block(name)
        .locator('.block-icon')
        .click({ modifiers: index > 0 ? ['Shift'] : [] });
    await this.expectSelected(...names);
  }

  /** A point that is on this pipe alone: near its end, since pipes from one block share their start. */
  async onPipe(from: string, to: string): Promise<Point> {
    const path = this.pipe(from, to).locator('.react-flow__edge-path');
    await this.middleOf(path);
    return path.evaluate((line: SVGPathElement) => {
      const length = line.getTotalLength();
      const { x, y } = line
        .getPointAtLength(Math.max(length / 2, length - 26))
        .matrixTransform(line.getScreenCTM()!);
      return { x, y };
    });
  }

  async selectPipe(from: string, to: string) {
    const { x, y } = await this.onPipe(from, to);
    await this.page.mouse.click(x, y);
    await expect(this.pipe(from, to)).toHaveClass(/selected/);
  }

  private async newBlockFrom(gesture: () => Promise<void>): Promise<string> {
    const before = await this.idsOf(this.blocks);
    await gesture();
    await expect(this.blocks).toHaveCount(before.length + 1);
    return (await this.idsOf(this.blocks)).find((name) => !before.includes(name))!;
  }

  /** Clicks a palette entry, which goes behind the selected block if it fits. Gives the block's name. */
  addBlock(title: string): Promise<string> {
    return this.newBlockFrom(() => this.entry(title).click());
  }

  /** Drags a palette entry onto a pipe, a block or a `spot`. Gives the block's name. */
  dropBlock(title: string, onto: Locator | Point): Promise<string> {
    return this.newBlockFrom(async () => {
      await this.entry(title).scrollIntoViewIfNeeded();
      await this.drag(this.entry(title), onto);
    });
  }

  /** Draws a pipe and lets it go, whether or not it fits. */
  async drawPipe(from: string, to: string) {
    await this.bringIntoSight(from, to);
    await this.drag(this.port(from, 'output'), this.block(to));
  }

  async connect(from: string, to: string) {
    await this.drawPipe(from, to);
    await expect(this.pipe(from, to)).toBeAttached();
  }

  /** Drops a data file on the canvas, and takes it as it is read. Gives the name of its table. */
  async addFile(name: string, content: string | Uint8Array): Promise<string> {
    await dropFile(this.page, name, Buffer.from(content), await this.spot(0.5, 0.5));
    await this.page.getByRole('button', { name: 'Add to the pipeline' }).click();
    const hint = await this.page
      .getByText(/^Drag \w+ onto another table/)
      .last()
      .innerText();
    const table = hint.split(' ')[1]!;
    await this.expectSelected(table);
    return table;
  }

  /** Drags a table onto another block, so that the canvas offers its ways. */
  async dragOnto(table: string, onto: string) {
    await this.bringIntoSight(table, onto);
    await this.drag(this.block(table), this.block(onto));
    // After a drag, React Flow swallows clicks until its next timer.
    await this.atRest();
  }

  /** Drags a table onto another, and chooses. Gives the name of the new block, which is selected. */
  combine(table: string, onto: string, how: 'Join' | 'Stack'): Promise<string> {
    return this.newBlockFrom(async () => {
      await this.dragOnto(table, onto);
      await this.pane.getByRole('button', { name: new RegExp(`^${how}:`) }).click();
    });
  }

  async rename(name: string, to: string) {
    await this.bringIntoSight(name);
    await this.block(name).locator('b').dblclick();
    await this.pane.getByLabel(`Name of ${name}`).fill(to);
    await this.page.keyboard.press('Enter');
    await expect(this.block(to)).toBeVisible();
  }

  async remove(...names: string[]) {
    await this.select(...names);
    await this.page.keyboard.press('Delete');
    await expect(this.block(names[0]!)).toHaveCount(0);
  }

  /** Through the block's context menu. */
  async menu(block: string, label: string) {
    await this.block(block).locator('.block-icon').click({ button: 'right' });
    await this.page.getByRole('menuitem', { name: label }).click();
  }

  /** Through the menu of pipelines: a pipeline's name, or "Add a pipeline". */
  async pipelines(label: string) {
    await this.pane.getByRole('navigation', { name: 'Pipelines' }).getByRole('button').last().click();
    await this.page.getByRole('menuitem', { name: label }).first().click();
  }

  /** In the search that is open. */
  async choose(search: string) {
    const dialog = this.page.getByRole('dialog');
    await dialog.getByRole('combobox').fill(search);
    await expect(dialog.getByRole('option', { selected: true })).toContainText(search);
    await this.page.keyboard.press('Enter');
  }
}
