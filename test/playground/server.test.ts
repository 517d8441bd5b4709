import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { serveFolder } from '../../stage0/cli/static-server.js';
import { HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { project } from '../harness/cli.js';
import { startPlayground } from './site.js';

const { url, stop } = await startPlayground();
const { port } = new URL(url);
afterAll(stop);

test('it serves the page, the current compiler and the licences', async () => {
  const page = await fetch(`${url}?from=somewhere`);
  expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
  expect(await page.text()).toContain('<title>Theta playground</title>');
  const compiler = await (await fetch(`${url}stage1.wasm`)).arrayBuffer();
  expect(readFileSync(join(HOME, STAGE1_PATH)).equals(Buffer.from(compiler))).toBe(true);
  expect(await (await fetch(`${url}licences.txt`)).text()).toMatch(/^@codemirror\/view [^]*^binaryen /m);
});

test.each(['/nothing', '/../theta.cjs', '/%2e%2e/theta.cjs', '/..%2f..%2fpackage.json', '//', '/%'])(
  '%s is not found',
  async (path) => {
    const status = await new Promise((resolve) => get(url, { path }, (answer) => resolve(answer.resume().statusCode)));
    expect(status).toBe(404);
  },
);

test('it takes nothing in', async () => {
  expect((await fetch(url, { method: 'POST', body: 'x' })).status).toBe(405);
});

test('it listens on loopback alone', async () => {
  const server = await serveFolder(project().folder, 0);
  onTestFinished(() => void server.close());
  expect((server.address() as AddressInfo).address).toBe('127.0.0.1');
});

test('a port that is taken, or is no port, gets a message', async () => {
  const { theta } = project();
  const stderr = `error: cannot listen on port ${port}: it is in use. Choose another with \`--port\`.\n`;
  expect(await theta('playground', '--port', port)).toEqual({ status: 1, stdout: '', stderr });
  for (const wrong of ['65536', '80x']) {
    const expected = { status: 2, stderr: expect.stringContaining(`from 0 to 65535, not \`${wrong}\``) };
    expect(await theta('playground', '--port', wrong)).toMatchObject(expected);
  }
});
