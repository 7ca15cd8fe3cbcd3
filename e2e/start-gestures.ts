import { expect, type Page } from '@playwright/test';

/** Drops a file on the window, as from a file manager. */
export async function dropFile(page: Page, name: string, content: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, base64]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64!), (byte) => byte.charCodeAt(0))], fileName!));
      return transfer;
    },
    [name, Buffer.from(content).toString('base64')],
  );
  await page.dispatchEvent('main', 'dragenter', { dataTransfer });
  await expect(page.getByText('Drop a data file to start a pipeline from it')).toBeVisible();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}
