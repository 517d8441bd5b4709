/** Packages for the tests of projects, and ways to run commands on them. */
import { join } from 'node:path';
import { expect } from 'vitest';
import { check, run } from '../../stage0/host/index.js';
import { type Outcome, outcomeOf, project, THETA } from '../harness/cli.js';

export type Tree = Record<string, string>;

export const manifest = (fields: object): string => JSON.stringify({ theta: {}, ...fields }, undefined, 2);

export function under(folder: string, files: Tree): Tree {
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, text]));
}

/** A version of the diamond's base. Its struct has the same full name in each, and another layout. */
export function shapes(version: string): Tree {
  const isOld = version === '1.9.0';
  return {
    'package.json': manifest({ name: '@acme/shapes', version, theta: { source: 'src', exports: ['Point'] } }),
    'src/Util.th': `capsule Util { name = 'shapes ${version}' }`,
    'src/Point.th': `link Util
capsule Point {
  struct Point { ${isOld ? 'x<Number>' : 'tag<String>, x<Number>'} }
  of<Point> = (x<Number>) -> { unused = 1; @Point(${isOld ? '' : "'new', "}x) }
  origin = Util.name
}`,
  };
}

/** A side of the diamond, which has a `Util` of its own. */
export function side(capsule: string, wanted: string): Tree {
  const name = capsule.toLowerCase();
  return {
    'package.json': manifest({
      name, version: '1.0.0', theta: { exports: [capsule] }, dependencies: { '@acme/shapes': wanted },
    }),
    'Util.th': `capsule Util { name = '${name}' }`,
    [`${capsule}.th`]: `link Point
link Util
capsule ${capsule} {
  type Made = Point
  make<Point> = (x<Number>) -> Point.of(x)
  about = \`\${Util.name} on \${Point.origin}\`
}`,
  };
}

export function app(dependencies: Tree): Tree {
  return {
    'package.json': manifest({ name: 'app', theta: { source: 'src' }, dependencies }),
    'src/Util.th': "capsule Util { name = 'app' }",
    'src/Main.th': `link Left
link Right from 'right' as R { about }
link Util
capsule Main {
  type Either = Variadic<Left.Made, R.Made>
  side = (point<Either>) -> match point { _<Left.Made> -> 'left', _<R.Made> -> 'right' }
  main = () -> {
    IO.println([Util.name, Left.about, about])
    points<List<Either>> = [R.make(1), Left.make(3), Left.make(2)]
    IO.println(List.sort(points))
    IO.println(List.map(points, side))
  }
}`,
  };
}

/** Version 1.9.0 sorts before 1.10.0. */
export const APP_OUTPUT = `['app', 'left on shapes 1.9.0', 'right on shapes 1.10.0']
[@Point { x: 2 }, @Point { x: 3 }, @Point { tag: 'new', x: 1 }]
['right', 'left', 'left']
`;

/** `project`, with commands that run in a folder of it. npm stays off the network, and has a cache of its own. */
export function sandbox(files: Tree = {}) {
  const { folder, launch } = project(files);
  const env = {
    NODE: process.execPath,
    THETA,
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_update_notifier: 'false',
    npm_config_cache: join(folder, '.npm'),
  };
  const shell = (place: string, command: string): Promise<Outcome> => {
    const child = launch('sh', ['-ec', `theta() { "$NODE" "$THETA" "$@"; }; cd ${place}; ${command}`], env);
    child.stdin.end();
    return outcomeOf(child);
  };
  const succeed = async (place: string, command: string): Promise<string> => {
    const { status, stdout, stderr } = await shell(place, command);
    expect(status, `${command}: ${stdout}${stderr}`).toBe(0);
    return stdout;
  };
  return { folder, shell, succeed };
}

/** What `Main.th` prints, which must be the same on both engines and come with no warning. */
export async function printed(sources: Tree, options: Parameters<typeof run>[1] = {}): Promise<string> {
  const interpreted = await run({ file: 'Main.th', sources }, options);
  expect(interpreted).toMatchObject({ status: 0, diagnostics: [] });
  expect(await run({ file: 'Main.th', sources }, { ...options, engine: 'wasm', level: 0 })).toEqual(interpreted);
  return interpreted.stdout;
}

/** Each as `file:line:column message | hint`. */
export async function problems(sources: Tree, file = 'Main.th'): Promise<string[]> {
  const { diagnostics } = await check({ file, sources });
  return diagnostics.map(({ file: path, place, message, hint }) =>
    `${path}:${place?.line}:${place?.column} ${message}${hint ? ` | ${hint}` : ''}`);
}
