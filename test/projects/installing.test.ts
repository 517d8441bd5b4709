/** A diamond with two versions of one package, laid out by each way of installing. */
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { app, APP_OUTPUT, manifest, sandbox, shapes, side, under } from './fixtures.js';

const RAN = { status: 0, stdout: APP_OUTPUT, stderr: '' };

test('tarballs from npm pack', async () => {
  const tarball = (name: string): string => `file:../${name}.tgz`;
  const { folder, shell, succeed } = sandbox({
    ...under('old', shapes('1.9.0')),
    ...under('new', shapes('1.10.0')),
    ...under('left', side('Left', '1.9.0')),
    ...under('right', side('Right', '1.10.0')),
    ...under('app', app({ left: tarball('left-1.0.0'), right: tarball('right-1.0.0') })),
  });
  const before = await shell('app', 'theta run');
  expect(before.stderr).toMatch(/cannot find the capsule `Left`.*`left` is not installed.*Run `npm install`/s);
  // With no registry, each side names the tarball of its version.
  for (const [capsule, version] of [['Left', '1.9.0'], ['Right', '1.10.0']]) {
    const pinned = side(capsule, `file:${join(folder, `acme-shapes-${version}.tgz`)}`);
    writeFileSync(join(folder, capsule.toLowerCase(), 'package.json'), pinned['package.json']);
  }
  await succeed('.', 'npm pack ./old ./new ./left ./right');
  await succeed('app', 'rm -r ../old ../new ../left ../right; npm install');
  expect(await shell('app/src', 'theta run')).toEqual(RAN);
  expect(await shell('app', 'theta check --deny-warnings; theta build; theta run src/Main.wasm')).toEqual(RAN);
});

test('an npm workspace', async () => {
  const { shell, succeed } = sandbox({
    'package.json': JSON.stringify({ private: true, workspaces: ['packages/*'] }),
    ...under('packages/shapes', shapes('1.10.0')),
    ...under('vendor/shapes', shapes('1.9.0')),
    ...under('packages/left', side('Left', 'file:../../vendor/shapes')),
    ...under('packages/right', side('Right', '^1.10.0')),
    ...under('packages/app', app({ left: '*', right: '*' })),
    'packages/app/test/AppTest.th': "link Left\ncapsule AppTest { testLeft = () -> Test.equal(Left.make(1).x, 1) }",
  });
  await succeed('.', 'npm install');
  expect(await shell('packages/app', 'theta run')).toEqual(RAN);
  expect(await shell('.', 'theta run --engine wasm -O0 packages/app')).toEqual(RAN);
  expect(await succeed('.', 'echo Main.main\\(\\) | theta repl packages/app/src/Main.th')).toBe(APP_OUTPUT);
  expect(await succeed('.', 'theta test')).toContain('1 passed');
  expect((await shell('.', 'theta check packages')).stderr).toMatch(/^packages\/shapes.*`unused` is never used/);
});

test("pnpm's layout", async () => {
  const stored = (release: string, name: string): string => `node_modules/.pnpm/${release}/node_modules/${name}`;
  const { folder, shell } = sandbox({
    ...app({ left: '1.0.0', right: '1.0.0' }),
    ...under(stored('@acme+shapes@1.9.0', '@acme/shapes'), shapes('1.9.0')),
    ...under(stored('@acme+shapes@1.10.0', '@acme/shapes'), shapes('1.10.0')),
    ...under(stored('left@1.0.0', 'left'), side('Left', '1.9.0')),
    ...under(stored('right@1.0.0', 'right'), side('Right', '1.10.0')),
  });
  const links = {
    'node_modules/left': stored('left@1.0.0', 'left'),
    'node_modules/right': stored('right@1.0.0', 'right'),
    [stored('left@1.0.0', '@acme/shapes')]: stored('@acme+shapes@1.9.0', '@acme/shapes'),
    [stored('right@1.0.0', '@acme/shapes')]: stored('@acme+shapes@1.10.0', '@acme/shapes'),
  };
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(relative(dirname(path), target), join(folder, path));
  }
  expect(await shell('.', 'theta run')).toEqual(RAN);
  const typed = ["link Right from 'right' { make }", 'make(2)', 'link Left', 'Left.about', 'link Util', 'Util.name'];
  const session = await shell('src', `printf '%s\\n' ${typed.map((line) => `"${line}"`).join(' ')} | theta`);
  const answers =
    ["it<Point> = @Point { tag: 'new', x: 2 }", "it<String> = 'left on shapes 1.9.0'", "it<String> = 'app'"];
  expect(session).toEqual({ status: 0, stdout: `${answers.join('\n')}\n`, stderr: '' });
  expect((await shell('.', "theta eval 'link Left; Left.make(4).x'")).stdout).toBe('4\n');
});

test('a project that is linked from inside another keeps its capsules to itself', async () => {
  const { shell, succeed } = sandbox({
    'package.json': manifest({ dependencies: { '@acme/shapes': 'file:vendor/shapes' } }),
    ...under('vendor/shapes', shapes('1.9.0')),
    'Main.th': 'link Point\ncapsule Main { main = Point.origin }',
    'Peek.th': 'link Util\ncapsule Peek { main = Util.name }',
  });
  expect(await succeed('.', 'npm install --silent; theta run')).toBe('shapes 1.9.0\n');
  expect((await shell('.', 'theta check')).stderr).toMatch(/^Peek.th:1:6: .*does not export the capsule `Util`/);
});
