/** Chromium, for the tests that need a browser. They are skipped where there is none. */
import { onTestFinished } from 'vitest';
import { launchBrowser } from '../playground/site.js';

export { CHROMIUM } from '../playground/site.js';

/** Its browser closes when the test ends. */
export async function openTab() {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return browser.newPage();
}
