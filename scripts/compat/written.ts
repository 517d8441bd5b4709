/** The programs that the release's own tree holds: cases, examples, the manual's code blocks and the compiler. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from '../../stage0/fuzz/outcome.js';
import {
  type Break, type Depth, difference, type Engine, ENGINES, type PartResult, refusal, type Symptom,
} from './breaks.js';
import { type Api, apiOf, type Program, TODAY } from './product.js';
import { cached, type Release } from './release.js';

interface Written {
  readonly name: string;
  readonly program: Program;
  /** With none it is only checked. */
  readonly engines: readonly Engine[];
  readonly args?: readonly string[];
  readonly stdin?: string;
  readonly files?: readonly string[];
}

const limits = { timeMs: 600_000 };

const BLOCK = /^( *)```theta\n(.*?)^\1```/gms;
const SESSION = /^\$ theta run (\S+) (.*?)(?: ?< (\S+))?$/gm;

const textAt = ({ root }: Release, path: string): string => readFileSync(join(root, path), 'utf8');

function pathsUnder({ root }: Release, folder: string, extension: string): string[] {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  return names.flatMap((name) => (name.endsWith(extension) ? `${folder}/${name.replaceAll('\\', '/')}` : [])).sort();
}

/** A program is run if its `// expect` comments make it a case. */
function asCase(release: Release, name: string, program: Program, text: string): Written {
  const found = release.internals.parseCase(name, text);
  const engines = ENGINES.filter((engine) => found?.engines.includes(engine));
  return { name, program: { ...program, entry: found?.entry }, engines, stdin: found?.stdin };
}

function filesUnder(release: Release, folder: string): Written[] {
  return pathsUnder(release, folder, '.th').map((file) =>
    asCase(release, file, { file, folder: release.root }, textAt(release, file)));
}

/** The commands on the examples' page, with their arguments and input. */
function exampleSessions(release: Release): Written[] {
  return [...textAt(release, 'docs/examples/README.md').matchAll(SESSION)].map(([session, file, line, input]) => ({
    name: `docs/examples: ${session.slice(2)}`,
    program: { file, folder: join(release.root, 'docs/examples') },
    engines: ENGINES,
    args: [...line.matchAll(/'(.*?)'|\S+/g)].map(([word, quoted]) => quoted ?? word),
    stdin: input && textAt(release, `docs/examples/${input}`),
    files: ['.'],
  }));
}

/** A block that starts with a file's name may link the earlier such blocks of its page. */
function codeBlocks(release: Release, page: string): Written[] {
  const manual = textAt(release, page);
  const project: Record<string, string> = {};
  return [...manual.matchAll(BLOCK)].map(({ index, 2: code }) => {
    const name = `${page}:${manual.slice(0, index).split('\n').length}`;
    const file = /^\/\/ (\S+\.th)\n/.exec(code)?.[1];
    const text = /^\s*capsule /m.test(code) ? code : new release.internals.Script(code).text;
    const sources = file ? { ...Object.assign(project, { [file]: text }) } : { 'example.th': text };
    return { ...asCase(release, name, { file: file ?? 'example.th', sources }, code), engines: ENGINES };
  });
}

/** One program for each capsule's examples. Those of `File` and `Http` are only checked, as they get no access. */
function libraryExamples(release: Release): Written[] {
  return release.internals.standardCapsules().map((capsule) => {
    const examples = [capsule, ...capsule.members].flatMap((entry) => entry.examples);
    const lines = examples.map(({ code }) => `    IO.println(show(${code}))\n`).join('');
    const sources = { 'Main.th': `capsule Main {\n  main = () -> {\n${lines}    void\n  }\n}\n` };
    return { name: `docs/library/${capsule.name}.md`, program: { file: 'Main.th', sources }, engines: ENGINES };
  });
}

const COLLECTIONS = {
  cases: (release) => filesUnder(release, 'test/cases'),
  examples: (release) => [
    ...exampleSessions(release),
    ...['docs/examples', 'test/bench', 'test/embedding', 'test/properties', 'test/world']
      .flatMap((folder) => filesUnder(release, folder)),
  ],
  docs: (release) => [
    ...['README.md', ...pathsUnder(release, 'docs', '.md')].flatMap((page) => codeBlocks(release, page)),
    ...libraryExamples(release),
  ],
} satisfies Record<string, (release: Release) => Written[]>;

type Collection = keyof typeof COLLECTIONS;

/** Gives the refusal instead if the program does not start. */
async function runOn(api: Api, written: Written, engine: Engine, depth: Depth): Promise<Outcome | Symptom> {
  const { program, args, stdin, files } = written;
  const settings = engine === 'interp' ? { check: false } : { level: depth.level, debug: true, traces: false };
  const options = { engine, args, stdin, files, limits, ...settings };
  const { status, stdout, stderr, diagnostics } = await api.run(program, options);
  return refusal(diagnostics) ?? { status, stdout, stderr };
}

/** What the release makes of a program: nothing if it rejects it, and no outcome if it has nothing to run. */
async function observe(api: Api, written: Written, depth: Depth): Promise<{ expected?: Outcome } | null> {
  if (!(await api.check(written.program, { limits })).ok) return null;
  if (written.engines.length === 0) return {};
  const ran = await runOn(api, written, written.engines[0], depth);
  return 'kind' in ran ? {} : { expected: ran };
}

function breakOf({ name, program: { file, folder, sources } }: Written, symptom: Symptom): Break {
  const path = folder && join(folder, file);
  return { ...symptom, name, path, text: path ? readFileSync(path, 'utf8') : sources![file] };
}

export async function compareWritten(release: Release, part: Collection, depth: Depth): Promise<PartResult> {
  const [released, today] = [await apiOf(release.root), await apiOf(TODAY)];
  const counts = { checked: 0, interp: 0, wasm: 0 };
  const symptomOf = async (written: Written, expected?: Outcome): Promise<Symptom | undefined> => {
    counts.checked++;
    const refused = refusal((await today.check(written.program, { limits })).diagnostics);
    if (refused || !expected) return refused;
    for (const engine of written.engines.filter((one) => counts[one] < depth[one])) {
      counts[engine]++;
      const ran = await runOn(today, written, engine, depth);
      const symptom = 'kind' in ran ? ran : difference(engine, expected, ran);
      if (symptom) return symptom;
    }
  };
  const breaks: Break[] = [];
  for (const written of COLLECTIONS[part](release)) {
    const known = await cached(`written/${encodeURIComponent(written.name)}`, () => observe(released, written, depth));
    const symptom = known && (await symptomOf(written, known.expected));
    if (symptom) breaks.push(breakOf(written, symptom));
  }
  return { compared: `${counts.checked} programs; ${counts.interp} interpreted, ${counts.wasm} compiled`, breaks };
}

/** The release's compiler, built by today's, must emit the bytes that it always did. */
export async function compareStage1(release: Release, depth: Depth): Promise<PartResult> {
  const [released, today] = [await apiOf(release.root), await apiOf(TODAY)];
  const program = { file: 'stage1/Main.th', folder: release.root };
  const result = (compared: string, symptom?: Symptom): PartResult =>
    ({ compared, breaks: symptom ? [breakOf({ name: program.file, program, engines: [] }, symptom)] : [] });
  if (depth.wasm === 0) return result('checked', refusal((await today.check(program)).diagnostics));

  const { wasm: compiler, diagnostics } = await today.compile(program, { level: depth.level });
  if (!compiler) return result('compiled', refusal(diagnostics));
  const sample = { file: 'docs/examples/lisp.th', folder: release.root };
  const [expected, actual] = [await released.compile(sample), await released.compile(sample, { compiler })];
  const isSame = actual.ok && Buffer.compare(expected.wasm!, actual.wasm) === 0;
  const detail = actual.diagnostics[0]?.message ?? `it compiles ${sample.file} to other bytes`;
  return result(`compiled, and run on ${sample.file}`, isSame ? undefined : { kind: 'another compiler', detail });
}
