/** `theta build --source-map`, and what a browser's debugger makes of it. */
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { SourceMap, type SourceMapping, type SourceMapPayload } from 'node:module';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { project } from '../harness/cli.js';
import { CHROMIUM, launchBrowser } from '../harness/browser.js';

const FILES = {
  'src #1/Main.th': `link Parts
capsule Main {
  depth<Number> = (n<Number>, last<Function<Number, Number>>) ->
    if (n == 0) last(n) + 1
    else 1 + depth(n - 1, last)

  start<Number> = (n<Number>) -> depth(n, i -> Parts.pick(i) * 2) * 3
}
`,
  'src #1/Parts.th': `capsule Parts {
  pick<Number> = (i<Number>) -> {
    if (i > 5) return pick(i - 1) + 1
    /- 🙂 -/ List.range(0, i)[i]
  }
}
`,
};

async function built(...options: string[]): Promise<string> {
  const { folder, theta } = project(FILES);
  const outcome = await theta('build', 'src #1/Main.th', '-o', 'out/my lib.wasm', ...options);
  expect(outcome).toMatchObject({ status: 0, stderr: '' });
  return folder;
}

function urlIn(folder: string): string | undefined {
  const module = new WebAssembly.Module(readFileSync(join(folder, 'out/my lib.wasm')));
  const [section] = WebAssembly.Module.customSections(module, 'sourceMappingURL');
  return section && Buffer.from(section).subarray(1).toString();
}

test('the module names its map, which names the sources from its own folder and holds their texts', async () => {
  const folder = await built('--source-map');
  expect(urlIn(folder)).toBe('my%20lib.wasm.map');
  const map = JSON.parse(readFileSync(join(folder, 'out/my lib.wasm.map'), 'utf8')) as SourceMapPayload;
  expect(Object.fromEntries(map.sources.map((url, index) => [url, map.sourcesContent[index]]))).toEqual({
    '../src%20%231/Main.th': FILES['src #1/Main.th'],
    '../src%20%231/Parts.th': FILES['src #1/Parts.th'],
  });
});

test('no map is written or named unless it is asked for', async () => {
  const folder = await built();
  expect([urlIn(folder), existsSync(join(folder, 'out/my lib.wasm.map'))]).toEqual([undefined, false]);
});

async function serve(folder: string): Promise<string> {
  const server = createServer(({ url }, response) => {
    const name = ['my lib.wasm', 'my lib.wasm.map'].find((file) => url === `/out/${encodeURIComponent(file)}`);
    response.setHeader('content-type', name?.endsWith('.wasm') ? 'application/wasm' : 'text/html');
    response.end(name ? readFileSync(join(folder, 'out', name)) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}

/** Stops in the debugger when the module starts to report its error. */
const PAGE_SCRIPT = `(async () => {
  const wasi = new Proxy({}, { get: () => () => { debugger; throw new Error('stopped'); } });
  const imports = { wasi_snapshot_preview1: wasi };
  const { instance } = await WebAssembly.instantiateStreaming(fetch('out/my lib.wasm'), imports);
  try { instance.exports.start(1); } catch {}
})()`;

/** The places that the frames of the paused module map to, innermost first. */
async function framesInChromium(site: string): Promise<string[]> {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(site);
  const session = await page.context().newCDPSession(page);
  const mapUrls = new Map<string, URL>();
  session.on('Debugger.scriptParsed', ({ scriptId, url, sourceMapURL }) => {
    if (sourceMapURL) mapUrls.set(scriptId, new URL(sourceMapURL, url));
  });
  await session.send('Debugger.enable');
  const paused = new Promise<{ scriptId: string; columnNumber?: number }[]>((resolve) => {
    session.on('Debugger.paused', ({ callFrames }) => resolve(callFrames.map(({ location }) => location)));
  });
  const ran = page.evaluate(PAGE_SCRIPT);
  const frames = (await paused).filter(({ scriptId }) => mapUrls.has(scriptId));
  await session.send('Debugger.resume');
  await ran;
  const mapUrl = mapUrls.get(frames[0].scriptId)!;
  const payload = (await (await fetch(mapUrl)).json()) as SourceMapPayload;
  // Node's reader takes a last segment that has no source for one that has, unless a separator follows.
  const map = new SourceMap({ ...payload, mappings: `${payload.mappings};` });
  return frames.flatMap(({ columnNumber }) => {
    const { originalSource, originalLine, originalColumn } = map.findEntry(0, columnNumber!) as SourceMapping;
    if (originalSource === undefined) return [];
    const path = decodeURIComponent(new URL(originalSource, mapUrl).pathname);
    return [`${path}:${originalLine + 1}:${originalColumn + 1}`];
  });
}

test.skipIf(!CHROMIUM).each([
  ['-O0', ['Parts.th:4:14', 'Main.th:7:48', 'Main.th:4:17', 'Main.th:5:14', 'Main.th:7:34']],
  ['-O2', ['Parts.th:4:14', 'Main.th:7:48', 'Main.th:7:34']],
])('in Chromium, at %s, each frame maps to its place', async (level, places) => {
  const frames = await framesInChromium(await serve(await built('--source-map', level)));
  expect(frames).toEqual(places.map((place) => `/src #1/${place}`));
});
