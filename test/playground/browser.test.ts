import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { mainOf, project } from '../harness/cli.js';
import { CHROMIUM, launchBrowser } from '../harness/browser.js';
import { startPlayground, Visitor } from './site.js';

const AGREE = '✓ Both engines agree';

describe.skipIf(!CHROMIUM)(CHROMIUM ? 'in Chromium' : 'in Chromium (skipped: there is none on the PATH)', () => {
  let site: Awaited<ReturnType<typeof startPlayground>>;
  let browser: Browser;
  /** Tests that need no fresh start share this one, so that Binaryen is loaded once. */
  let user: Visitor;
  const requests: string[] = [];
  const pageErrors: Error[] = [];

  async function visit(url: string, options: BrowserContextOptions = {}): Promise<Visitor> {
    const page = await browser.newPage(options);
    page.setDefaultTimeout(60_000);
    page.on('pageerror', (error) => pageErrors.push(error)).on('request', (request) => requests.push(request.url()));
    await page.goto(url);
    return new Visitor(page);
  }

  async function newcomer(url = site.url, options?: BrowserContextOptions): Promise<Visitor> {
    const visitor = await visit(url, options);
    onTestFinished(() => visitor.page.close());
    return visitor;
  }

  beforeAll(async () => {
    site = await startPlayground();
    browser = await launchBrowser();
    user = await visit(site.url);
  });
  afterEach(() => expect(pageErrors.splice(0)).toEqual([]));
  afterAll(async () => {
    site?.stop();
    await browser?.close();
  });

  test('the opening example fits a window of 1280 by 720', async () => {
    const { page } = await newcomer(site.url, { viewport: { width: 1280, height: 720 } });
    const excess = await page.locator('#editor .cm-scroller')
      .evaluate((box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]);
    expect(excess).toEqual([0, 0]);
  });

  test('completion offers members and locals, and Format lays out the program', async () => {
    await user.write('capsule Main{main=()->{ /- 😀 -/ numbers=[1]\n}}');
    for (const key of ['ArrowLeft', 'ArrowLeft']) await user.page.keyboard.press(key);
    for (const [typed, offered] of [['List.reve', 'reverse'], ['(numb', 'numbers']]) {
      await user.page.keyboard.type(typed);
      await user.page.locator('.cm-tooltip-autocomplete li', { hasText: offered }).first().click();
    }
    await user.page.click('#format');
    await user.sees('#editor', 'numbers = [1]');
    expect(await user.source()).toContain('\n    List.reverse(numbers)\n');

    await user.write('capsule Main {');
    await user.page.keyboard.press('Shift+Alt+F');
    await user.sees('#notice', 'Not formatted: this bracket is never closed');
    expect(await user.source()).toBe('capsule Main {');
  });

  test('the manual is linked, and the links within it lead somewhere', async () => {
    const pages = new Map<string, string>();
    const waiting = new Set([(await user.page.getAttribute('#manual', 'href'))!]);
    for (const link of waiting) {
      const [name, anchor] = link.split('#');
      if (!pages.has(name)) {
        const response = await fetch(site.url + name);
        expect(response.status, link).toBe(200);
        pages.set(name, await response.text());
      }
      if (anchor) expect(pages.get(name)!.includes(`id="${anchor}"`), link).toBe(true);
      for (const [, next] of pages.get(name)!.matchAll(/(?:href|src)="((?:manual-|#)[^"]*)"/g)) {
        waiting.add(next.startsWith('#') ? name + next : next);
      }
    }
    expect(pages.get('manual-library-List.html')).toContain('List&lt;T&gt;');
  });

  test('every example runs, with nothing from elsewhere and without Binaryen', async () => {
    const expected = { Tour: 'takes 178 steps', Calculator: '-1.5 / 4 = -0.375', Sudoku: '------+-------+------' };
    const names = await user.page.locator('#examples option:enabled').allTextContents();
    expect(names).toEqual(expect.arrayContaining(Object.keys(expected)));
    for (const name of names) {
      await user.page.selectOption('#examples', name);
      await user.press('run');
      expect(await user.text('#interpreted .state'), name).toMatch(/^[\d.< ]+ m?s$/);
      expect(await user.text('#interpreted pre')).toContain(expected[name as keyof typeof expected] ?? '\n');
    }
    expect(requests).toContain(`${site.url}stage1.wasm`);
    expect(requests.filter((url) => !url.startsWith(site.url) || url.includes('binaryen'))).toEqual([]);
  });

  test('Compile runs both engines on the input, keeps output as text, and gives WAT and the module', async () => {
    const markup = '<img src=x onerror="alert(1)"> é😀';
    await user.write(mainOf('`<b>${IO.readAll()}</b>`'));
    await user.giveInput(markup);
    await user.press('compile');
    expect(await user.outputs()).toEqual([`<b>${markup}</b>\n`, `<b>${markup}</b>\n`]);
    expect(await user.page.locator('.pane :is(b, img)').count()).toBe(0);
    expect(await user.text('#verdict')).toBe(AGREE);
    expect(await user.text('#compiled .state')).toMatch(/\d m?s$/);

    await user.page.click('#wat-tab');
    await user.sees('#wat', '(module');
    await user.page.keyboard.press('ArrowLeft');
    await user.sees('#tree', '"kind": "Capsule"');

    const [download] = await Promise.all([user.page.waitForEvent('download'), user.page.click('#download')]);
    const { theta } = project({ [download.suggestedFilename()]: readFileSync(await download.path()) });
    expect(await theta('run', 'main.wasm')).toEqual({ status: 0, stdout: '<b></b>\n', stderr: '' });

    await user.giveInput('');
    expect(await user.text('#verdict')).toBe('Edited since this run');
    expect(await user.page.isDisabled('#download')).toBe(true);
  });

  test('a difference counts even where the output is no longer shown', async () => {
    await user.write(mainOf("{ IO.println(String.repeat('x', 60_000)); System.now() }"));
    await user.press('compile');
    const [interpreted, compiled] = await user.outputs();
    expect(compiled).toBe(interpreted);
    expect(await user.text('#verdict')).toBe('The engines differ in their output');
  });

  test.each([
    ['[1][3]', 'index 3 is out of range for a list of length 1'],
    ['down(0)\n  down<Number> = (n<Number>) -> down(n + 1) + down(n + 2)', 'stack overflow'],
  ])("run-time error %# has Theta's message in both engines", async (body, message) => {
    await user.write(mainOf(body));
    await user.press('compile');
    for (const output of await user.outputs()) expect(output.split('\n')[0]).toBe(`error: ${message}`);
    expect(await user.text('#compiled .state')).toMatch(/^Exit 70/);
    expect(await user.text('#verdict')).toBe(AGREE);
  });

  test.each([['run', '#interpreted'], ['compile', '#compiled']])('Stop ends endless output: %s', async (how, pane) => {
    await user.write(mainOf('go(0)\n  go<Void> = (n<Number>) -> { IO.println(n); go(n + 1) }'));
    await user.page.click(`#${how}`);
    await user.sees(pane, 'The rest of standard output is not shown.');
    await user.press('stop');
    expect(await user.text(`${pane} .state`)).toBe('Stopped');
    expect((await user.text(`${pane} pre`)).length).toBeLessThan(51_000);
  });

  test('what a stuck program has printed is shown, and the next run takes over from it', async () => {
    await user.write(mainOf("{ IO.print('before'); spin() }\n  spin<Void> = () -> spin()"));
    await user.page.click('#run');
    await user.sees('#interpreted pre', 'before');
    await user.write(mainOf("'after'"));
    await user.page.click('#run');
    await user.sees('#interpreted pre', /^after\n$/);
  });

  test('an error is marked at its place, is listed, and keeps the program from running', async () => {
    await user.write(mainOf("{ IO.println('😀😀'); missing }"));
    await user.sees('#health', '1 error');
    await user.sees('.cm-lintRange-error', /^missing$/);
    await user.page.click('#problems button');
    expect(await user.page.evaluate(() => String(getSelection()))).toBe('missing');
    await user.press('run');
    expect(await user.text('#interpreted pre')).toMatch(/^main\.th:2:36: error: /);
    expect(await user.text('#interpreted .state')).toBe('Rejected');
  });

  test('what the browser cannot give is refused in plain words', async () => {
    await user.write(mainOf("File.read('a.txt')"));
    await user.press('run');
    expect(await user.text('#interpreted pre')).toContain('The playground has no files, network or externs.');
    await user.write(mainOf(Array(30_000).fill('1').join('+')));
    await user.press('run');
    expect(await user.text('#interpreted pre')).toContain('nested too deeply');
  });

  test('colours follow templates and comments', async () => {
    await user.write("/- a\nif -/ if `x${f({ k:v }, :ok)}y` 0xFF p.match");
    await user.sees('.token-literal', '0xFF');
    const coloured = (kind: string) => user.page.locator(`#editor .token-${kind}`).allTextContents();
    expect(await coloured('comment')).toEqual(['/- a', 'if -/']);
    expect(await coloured('keyword')).toEqual(['if', '${', '}']);
    expect(await coloured('string')).toEqual(['`x', 'y`']);
    expect(await coloured('literal')).toEqual([':ok', '0xFF']);
  });

  test('the keyboard runs a program, and Tab leaves the editor both ways', async () => {
    const { page } = user;
    const isInEditor = () => page.evaluate(() => document.activeElement!.matches('#editor *'));
    await user.write(mainOf('6 * 7'));
    await page.keyboard.press('Control+Enter');
    await user.sees('#interpreted pre', '42');
    for (const [key, isInside] of [['Tab', false], ['Shift+Tab', true], ['Shift+Tab', false]] as const) {
      await page.keyboard.press(key);
      expect(await isInEditor()).toBe(isInside);
    }
    expect(await user.source()).toBe(mainOf('6 * 7'));
  });

  test('a link brings its program without running it or taking the draft, which outlives a reload', async () => {
    const [shared, mine] = [mainOf("'shared é😀'"), mainOf("'mine'")];
    await user.write(shared);
    await user.giveInput('its input');
    await user.page.click('#share');
    await user.sees('#notice', 'The link is');
    const link = user.page.url();

    const other = await newcomer();
    await other.write(mine);
    await other.giveInput('my input');
    await other.page.goto(link);
    await other.page.reload();
    await other.sees('#notice', 'came from a link');
    await other.sees('#health', 'No problems');
    expect([await other.source(), await other.page.inputValue('#stdin')]).toEqual([shared, 'its input']);
    expect([await other.text('#interpreted .state'), ...(await other.outputs())]).toEqual(['', '', '']);

    await other.page.goto(link.slice(0, -9));
    await other.page.reload();
    await other.sees('#notice', 'This link is damaged');
    expect([await other.source(), await other.page.inputValue('#stdin')]).toEqual([mine, 'my input']);
  });

  test('it works under a sub-path of another host, and recovers from a failed download', async () => {
    const prefix = '/some/where/';
    let missing = 'binaryen.js';
    const host = createServer(({ url = '' }, response) => {
      if (!url.startsWith(prefix) || url === prefix + missing) return void response.writeHead(404).end();
      get(site.url + url.slice(prefix.length), (file) => file.pipe(response.writeHead(file.statusCode!, file.headers)));
    });
    await once(host.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => void host.close());
    const other = await newcomer(`http://127.0.0.1:${(host.address() as AddressInfo).port}${prefix}`);
    await other.write(mainOf("'here'"));
    await other.press('compile');
    expect(await other.text('#compiled pre')).toContain('binaryen.js could not be loaded');
    missing = 'nothing';
    await other.press('compile');
    expect(await other.outputs()).toEqual(['here\n', 'here\n']);
  });

  test('it fits a phone, follows the colour scheme, and does without storage', async () => {
    const other = await newcomer(site.url, { viewport: { width: 320, height: 640 }, colorScheme: 'dark' });
    const { page } = other;
    await page.evaluate('Storage.prototype.setItem = () => { throw new Error("full") }');
    await other.write(mainOf(`'${'wide'.repeat(80)}'`));
    await other.sees('#notice', 'does not let the page keep your draft');
    await other.press('run');
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const output = (await page.locator('#interpreted pre').boundingBox())!;
    expect(output.y + output.height).toBeLessThan(640);
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(64);
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await red()).toBeGreaterThan(192);
  });
});
