import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CHROMIUM, openTab } from '../harness/browser.js';
import { project } from '../harness/cli.js';

const MARKUP = '<img src=x onerror="document.title=1"></script><script>document.title=1</script>';

const manifest = (exports: string[]): string =>
  JSON.stringify({ name: `geo${MARKUP}`, version: '1.2.0', theta: { source: 'src', exports } });

const GEO = {
  'package.json': manifest(['Geo', 'Shapes', 'Vec', 'Index']),
  'README.md': `# Geo\n\nSee [the shapes](Shapes), [a file](LICENSE) and [this](javascript:alert(1)). ${MARKUP}`,
  'src/Vec.th': `/// Vectors, e.g. for \`Shapes\`. More.
capsule Vec {
  struct Vec {
    /// To the right.
    x<Number>
    y<Number> = 0 // up
  }
  opaque struct Angle { secretRadians<Number> }
  ZERO = @Vec(0)
  operator + = (a<Vec>, b<Vec>) -> @Vec(a.x + b.x, a.y + b.y)
  impl Show<Vec> { show = _ -> 'a vector' }
  /// Pythagoras knew it. ${MARKUP}
  /// \`length(ZERO)\` is \`0\`
  length = ({ x, y }<Vec>) -> Math.sqrt(x * x + y * y)
  radians = ({ secretRadians }<Angle>) -> secretRadians
  scale = (v<Vec>, k<Number>) -> @Vec(k * v.x, k * v.y)
  scale = (k<Number>) -> { k, secretOne }
  priv scale = (secretText<String>) -> secretText
  priv secretOne = 1
  testSecret = () -> scale('') == ''
}
capsule Index { one = 1 }`,
  'src/Shapes.th': `link Vec { Vec }
capsule Shapes {
  trait Shape<T> {
    area<Function<T, Number>>
    describe<String> = (shape<T>) -> show(area(shape))
  }
  struct Square { corner<Vec>, label<String> = '<b>' }
  priv struct SecretShape {}
  impl Shape<Square> { area = _ -> 1 }
  impl Shape<SecretShape> { area = _ -> 0 }
  impl Shape<List<T>> where Shape<T> { area = parts -> List.sum(List.map(parts, area)) }
  larger = (a<T>, b<T>) where Shape<T> -> if (area(a) > area(b)) a else b
  lengthOfSide = (_square<Square>) -> 1
}`,
  'src/Geo.th': `link Shapes
capsule SecretBase {
  /// From the base.
  struct Box { side<Number> }
  box = (side<Number>) -> @Box(side)
  name = () -> :secretName
}
capsule Geo extends Shapes, SecretBase { name = () -> 'geo' }`,
};

async function documented(files: Record<string, string>, ...args: string[]) {
  const { folder, theta } = project(files);
  expect(await theta('doc', ...args)).toMatchObject({ status: 0, stderr: '' });
  const site = join(folder, 'doc');
  return { folder, theta, site, read: (name: string) => readFileSync(join(site, name), 'utf8') };
}

function signaturesOn(page: string): string[] {
  return [...page.matchAll(/<pre[^>]*>(.*?)<\/pre>/gs)].map(([, code]) =>
    code.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, point) => String.fromCodePoint(Number(point))));
}

function brokenLinks(site: string): string[] {
  const pages = new Map(readdirSync(site).map((name) => [name, readFileSync(join(site, name), 'utf8')]));
  return [...pages].filter(([name]) => name.endsWith('.html')).flatMap(([name, page]) =>
    [...page.matchAll(/<a [^>]*href="(?!https:)([^"#]*)(?:#([^"]*))?"/g)].flatMap(([link, file, anchor]) =>
      (pages.get(file || name)?.includes(anchor ? ` id="${anchor}"` : '') ? [] : [`${name}: ${link}`])));
}

test('a site shows what is exported and public, with inferred types and working links', async () => {
  const { site, read } = await documented(GEO);
  const names = readdirSync(site).sort();
  expect(names.join(' ')).toBe('Geo.html Index-2.html Shapes.html Vec.html index.html search.js style.css');
  expect(names.filter((name) => /secret/i.test(read(name)))).toEqual([]);
  expect(brokenLinks(site)).toEqual([]);
  expect(signaturesOn(read('Vec.html'))).toEqual([
    'struct Vec { x<Number>, y<Number> = 0 }',
    'x<Number>',
    'impl Show<Vec>',
    'opaque struct Angle',
    'ZERO<Vec>',
    'length<Number> = ({ x, y }<Vec>)',
    'radians<Number> = (_<Angle>)',
    'scale<Vec> = (v<Vec>, k<Number>)',
    'scale<Tuple<Number, Number>> = (k<Number>)',
    'operator +<Vec> = (a<Vec>, b<Vec>)',
  ]);
  expect(signaturesOn(read('Shapes.html'))).toEqual([
    "struct Square { corner<Vec>, label<String> = '<b>' }",
    'impl Shape<Square>',
    'trait Shape<T>',
    'area<Function<T, Number>>',
    'describe<String> = (shape<T>)',
    'impl Shape<Square>',
    'impl Shape<List<T>> where Shape<T>',
    'larger<T> = (a<T>, b<T>) where Shape<T>',
    'lengthOfSide<Number> = (_square<Square>)',
  ]);
  expect(signaturesOn(read('Geo.html'))).toEqual([
    'capsule Geo extends Shapes', 'struct Box { side<Number> }', 'name<String> = ()', 'box<Box> = (side<Number>)',
  ]);
  expect(read('Shapes.html')).toContain('href="Vec.html#Vec"');
  expect(read('Geo.html')).toContain('href="Shapes.html#area"');
  expect(read('index.html')).toContain('<dd>Vectors, e.g. for <a href="Shapes.html"><code>Shapes</code></a></dd>');
});

test("the standard library's site has no broken link", async () => {
  const { site, read } = await documented({}, '--stdlib', '-o', 'doc');
  expect(brokenLinks(site)).toEqual([]);
  expect(read('List.html')).toContain('href="Prelude.html#Option"');
});

test("only its own, untouched pages are removed, and nobody else's file is replaced", async () => {
  const { folder, site, theta, read } = await documented({ ...GEO, 'doc/notes.html': 'mine' });
  copyFileSync(join(site, 'Geo.html'), join(site, 'Copy.html'));
  writeFileSync(join(site, 'Shapes.html'), `${read('Shapes.html')}edited`);
  writeFileSync(join(folder, 'package.json'), manifest(['Vec']));
  expect((await theta('doc', 'src')).status).toBe(0);
  const pages = readdirSync(site).filter((name) => name.endsWith('.html')).sort();
  expect(pages).toEqual(['Copy.html', 'Shapes.html', 'Vec.html', 'index.html', 'notes.html']);

  const other = project({ ...GEO, 'doc/index.html': 'mine' });
  expect(await other.theta('doc')).toMatchObject({ status: 1, stderr: expect.stringContaining('did not write') });
  expect(readdirSync(join(other.folder, 'doc'))).toEqual(['index.html']);
  expect(readFileSync(join(other.folder, 'doc/index.html'), 'utf8')).toBe('mine');
});

test('a folder needs no manifest, and bad input is named and writes nothing', async () => {
  const { site } = await documented({ 'lib/A.th': 'capsule A { one = 1 }', 'ATest.th': 'capsule ATest {}' });
  expect(readdirSync(site).filter((name) => name.startsWith('A'))).toEqual(['A.html']);
  const refusals: [Record<string, string>, string[], string][] = [
    [{}, [], 'no exported capsule'],
    [{}, ['absent'], 'no such folder'],
    [{ 'A.th': 'capsule A { one = two }' }, [], 'A.th:1:19: error'],
    [{ 'A.th': 'capsule A {' }, [], 'never closed'],
    [{ 'A.th': 'capsule A {}' }, ['-o', 'A.th'], 'cannot hold the site'],
    [{ ...GEO, 'package.json': manifest(['Vce']) }, [], 'declares the capsule `Vce`'],
  ];
  for (const [files, args, complaint] of refusals) {
    const { folder, theta } = project(files);
    expect(await theta('doc', ...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
    expect(existsSync(join(folder, 'doc'))).toBe(false);
  }
});

test.skipIf(!CHROMIUM)('in a browser and from files, search finds members, and markup stays text', async () => {
  const { site } = await documented(GEO);
  const page = await openTab();
  const errors: unknown[] = [];
  page.on('pageerror', (error) => errors.push(error)).on('requestfailed', (request) => errors.push(request.url()));
  const found = async (query: string): Promise<string[]> => {
    await page.getByRole('searchbox').fill(query);
    return page.locator('.result strong').allTextContents();
  };
  await page.goto(pathToFileURL(join(site, 'index.html')).href);
  expect(await page.title()).toBe(`geo${MARKUP}`);
  expect(await page.locator('article p').innerText()).toContain(MARKUP);
  expect(await page.locator('article p a').allTextContents()).toEqual(['the shapes']);

  expect(await found('LENGTH')).toEqual(['Vec.length', 'Shapes.lengthOfSide']);
  expect(await found('shapes length')).toEqual(['Shapes.lengthOfSide']);
  expect(await found('<img')).toEqual(['Vec.length']);
  expect(await found('secret')).toEqual([]);
  expect(await page.getByRole('status').textContent()).toBe('No results for “secret”');
  await found('pythagoras');
  await page.keyboard.press('Enter');
  await page.waitForURL(/Vec\.html#length$/);
  expect(await page.locator(':target p').innerText()).toBe(`Pythagoras knew it. ${MARKUP}`);
  expect(await page.locator('img').count()).toBe(0);

  await page.setViewportSize({ width: 360, height: 400 });
  await page.keyboard.type('/vec.vec.x');
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await page.waitForURL(/Vec\.html#Vec\.x$/);
  const { y } = (await page.locator(':target').boundingBox())!;
  expect([y > 56, y < 100]).toEqual([true, true]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await found('zero');
  await page.keyboard.press('Escape');
  expect(await page.isVisible('article')).toBe(true);
  expect(errors).toEqual([]);
});
