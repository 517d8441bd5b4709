/** The largest real Theta program is the compiler, so the large one is several copies of it under other names. */
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from './processes.js';

const COPIES = ['A', 'B', 'C', 'D', 'E', 'F', 'G', 'H'].map((letter) => `Copy${letter}`);

/** An alias keeps the name by which the file's code knows each capsule. */
function movedInto(copy: string, text: string): string {
  return text
    .replace(/^capsule /gm, `capsule ${copy}.`)
    .replace(/^link (\w+)(?= \{|$)/gm, 'link $1 as $1')
    .replace(/^link (?!Theta\.)/gm, `link ${copy}.`);
}

export function writeLargeProgram(folder: string): { entry: string; lines: number } {
  const compiler = join(ROOT, 'stage1');
  const paths = readdirSync(compiler, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.th'));
  const files = new Map(COPIES.flatMap((copy) => paths.map((path) => {
    return [join(copy, path), movedInto(copy, readFileSync(join(compiler, path), 'utf8'))];
  })));
  // The compiler's `Main` reaches every file, so each counted line is checked.
  const links = COPIES.map((copy) => `link ${copy}.Main\n`);
  const mains = COPIES.map((copy) => `${copy}.Main.main`);
  files.set('Large.th', `${links.join('')}\ncapsule Large { mains = [${mains.join(', ')}] }\n`);
  rmSync(folder, { recursive: true, force: true });
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return { entry: join(folder, 'Large.th'), lines: [...files.values()].join('').split('\n').length - 1 };
}
