/**
 * Plays scenarios on the real disk, as an ordinary user, since permissions do not bind root.
 * Its arguments are the built API, the shell's source and the shell's module. Each message is a scenario.
 */
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { TextEncoder } from 'node:util';

const NOBODY = 65534;
if (process.getuid() === 0) {
  process.setgroups([]);
  process.setgid(NOBODY);
  process.setuid(NOBODY);
}
process.umask(0o022);

const [api, file, module] = process.argv.slice(2);
const loaded = import(pathToFileURL(api).href);
const wasm = fs.readFileSync(module);

const SECOND_WRITER = {
  append: (path, text) => fs.appendFileSync(path, text),
  remove: (path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path)),
  makeFolder: (path) => fs.mkdirSync(path, { recursive: true }),
  symlink: (path, target) => fs.symlinkSync(target, path),
  link: (path, original, folder) => fs.linkSync(`${folder}/${original}`, path),
  chmod: (path, mode) => fs.chmodSync(path, mode),
};

/** Describes all that is in a folder, and lifts the permissions that would keep it from being read or removed. */
function treeOf(top) {
  const [tree, modes] = [{}, new Map()];
  const visit = (path) => {
    const full = join(top, path);
    const status = fs.lstatSync(full);
    if (status.isSymbolicLink()) return (tree[path] = `link to ${fs.readlinkSync(full)}`);
    if (!modes.has(status.ino)) modes.set(status.ino, (status.mode & 0o777).toString(8));
    fs.chmodSync(full, 0o700);
    const mode = modes.get(status.ino);
    if (status.isFile()) return (tree[path] = `file ${mode} with ${status.nlink} names: ${fs.readFileSync(full)}`);
    tree[path] = `folder ${mode}`;
    for (const name of fs.readdirSync(full)) visit(`${path}/${name}`);
  };
  fs.readdirSync(top).forEach(visit);
  return tree;
}

async function play({ engine, before, during }) {
  const top = fs.mkdtempSync(join(tmpdir(), 'theta files é-'));
  const folder = join(top, 'in');
  const interfere = ([name, path, argument]) => SECOND_WRITER[name](`${folder}/${path}`, argument, folder);
  // The shell asks for a line only when its last call is over, so the second writer acts between two calls.
  async function* stdin() {
    for (const { isProgram, call } of during) {
      if (isProgram) yield new TextEncoder().encode(`${JSON.stringify(call)}\n`);
      else interfere(call);
    }
  }
  try {
    for (const name of ['in', 'out']) fs.mkdirSync(join(top, name));
    fs.writeFileSync(join(top, 'out/a'), 'outside');
    before.forEach(interfere);
    const program = engine === 'interp' ? { file, folder } : { wasm, folder };
    const { run } = await loaded;
    const { status, stdout, stderr } = await run(program, { engine, check: false, files: ['.'], stdin: stdin() });
    const answers = stdout.split('\n').slice(0, -1).map((line) => JSON.parse(line));
    return { status, stderr, answers, tree: treeOf(top) };
  } finally {
    treeOf(top);
    fs.rmSync(top, { recursive: true });
  }
}

process.on('message', async (scenario) => {
  process.send(await play(scenario).catch((error) => ({ stderr: error.stack })));
});
