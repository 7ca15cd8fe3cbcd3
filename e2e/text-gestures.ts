import type { Locator } from '@playwright/test';
import { expect, type Studio } from './studio.ts';

/** The text pane, spoken to in gestures. */
export function inText(studio: Studio) {
  const { keyboard, mouse } = studio.page;
  const pane = studio.pane('Text');
  const editor = pane.getByRole('textbox', { name: 'Pipeline text' });
  const line = (text: string): Locator => editor.locator('.cm-line', { hasText: text }).first();

  /** The middle of a word, in the first line that holds `inLine`. */
  async function middleOf(word: string, inLine: string) {
    await line(inLine).scrollIntoViewIfNeeded();
    return line(inLine).evaluate((element, wanted) => {
      let offset = element.textContent.indexOf(wanted) + Math.floor(wanted.length / 2);
      const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
      let node = walker.nextNode() as Text;
      for (; offset >= node.length; node = walker.nextNode() as Text) offset -= node.length;
      const range = new Range();
      range.setStart(node, offset);
      range.setEnd(node, offset + 1);
      const { x, y, height } = range.getBoundingClientRect();
      return { x: x + 1, y: y + height / 2 };
    }, word);
  }

  return {
    pane,
    editor,
    line,
    suggestions: pane.getByRole('listbox', { name: 'Completions' }).locator('.cm-completionLabel'),
    markedLines: editor.locator('.selected-element'),
    errors: editor.locator('.cm-lintRange-error'),

    async clickOn(word: string, inLine = word) {
      const { x, y } = await middleOf(word, inLine);
      await mouse.click(x, y);
      // A pointer that rests there would bring up help, over the next place to click.
      await mouse.move(0, 0);
    },

    async hoverOn(word: string, inLine = word): Promise<Locator> {
      const { x, y } = await middleOf(word, inLine);
      await mouse.move(x, y, { steps: 2 });
      return pane.locator('.cm-tooltip-hover');
    },

    async newLineAfter(text: string) {
      await this.clickOn(text);
      await keyboard.press('End');
      await keyboard.press('Enter');
    },

    /** Takes a suggestion once it is the chosen one. */
    async accept(label: string) {
      const chosen = pane.getByRole('option', { selected: true });
      await expect(chosen.locator('.cm-completionLabel')).toHaveText(label);
      await chosen.click();
    },
  };
}
