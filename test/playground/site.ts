/** The built playground behind `theta playground`, and a visitor to it. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Page } from 'playwright-core';
import { THETA } from '../harness/cli.js';

export async function startPlayground(): Promise<{ url: string; stop(): void }> {
  const child = spawn(process.execPath, [THETA, 'playground', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
  const [said] = await Promise.race([once(child.stdout, 'data'), once(child, 'exit')]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error('`theta playground` did not start');
  return { url, stop: () => void child.kill() };
}

/** What a user does on the page and sees there. */
export class Visitor {
  constructor(readonly page: Page) {}

  async write(source: string): Promise<void> {
    await this.page.getByRole('textbox', { name: 'Program' }).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.page.keyboard.insertText(source);
  }

  async giveInput(text: string): Promise<void> {
    if (!(await this.page.isVisible('#stdin'))) await this.page.click('summary');
    await this.page.fill('#stdin', text);
  }

  /** Presses a button, and waits until nothing is under way. */
  async press(button: 'run' | 'compile' | 'stop'): Promise<void> {
    await this.page.click(`#${button}`);
    await this.page.waitForSelector('#stop[aria-disabled=true]');
  }

  async text(selector: string): Promise<string> {
    return (await this.page.textContent(selector)) ?? '';
  }

  async sees(selector: string, hasText: string | RegExp): Promise<void> {
    await this.page.locator(selector, { hasText }).first().waitFor();
  }

  /** The lines in view. */
  async source(): Promise<string> {
    return (await this.page.locator('#editor .cm-line').allTextContents()).join('\n');
  }

  outputs(): Promise<string[]> {
    return this.page.locator('.pane pre').allTextContents();
  }
}
