/**
 * What `File` must do, on a POSIX tree in memory. An ordinary user owns every file. The program runs in `in`, which is
 * all that it is granted; `out` lies beside it.
 */

type File = { kind: 'file'; mode: number; text: string };
type Folder = { kind: 'folder'; mode: number; entries: Map<string, Node>; parent?: Folder };
type Node = File | Folder | { kind: 'link'; target: string };
type Place = { folder: Folder; name: string; node?: Node };

/** A `File` function and its arguments, or `symlink`, `link` or `chmod`, which only the second writer has. */
export type Call = [name: string, path: string, argument?: string];

export const FAILS = Symbol('an Err');
const [READ, WRITE, SEARCH] = [0o400, 0o200, 0o100];
const MOST_LINKS = 40;

function need(condition: unknown): asserts condition {
  if (!condition) throw FAILS;
}

function attempt(action: () => unknown): unknown {
  try {
    return action() ?? null;
  } catch (thrown) {
    if (thrown === FAILS) return FAILS;
    throw thrown;
  }
}

const fileOf = (text: string, mode = 0o644): File => ({ kind: 'file', mode, text });
const folderIn = (parent?: Folder): Folder => ({ kind: 'folder', mode: 0o755, entries: new Map(), parent });

export class Model {
  private readonly top = folderIn();
  private readonly granted = folderIn(this.top);

  constructor() {
    const out = folderIn(this.top);
    out.entries.set('a', fileOf('outside'));
    this.top.entries.set('in', this.granted).set('out', out);
  }

  /** Gives the call's value, or `FAILS`. */
  perform([name, path, argument = '']: Call): unknown {
    return attempt(() => this.calls[name](path, argument));
  }

  /** In the form that `player.mjs` gives for the real tree. */
  tree(): Record<string, string> {
    const below = (folder: Folder, prefix: string): [string, Node][] =>
      [...folder.entries].flatMap(([name, node]) =>
        [[prefix + name, node], ...(node.kind === 'folder' ? below(node, `${prefix}${name}/`) : [])]);
    const all = below(this.top, '');
    return Object.fromEntries(all.map(([path, node]) => {
      if (node.kind === 'link') return [path, `link to ${node.target}`];
      if (node.kind === 'folder') return [path, `folder ${node.mode.toString(8)}`];
      const names = all.filter(([, other]) => other === node).length;
      return [path, `file ${node.mode.toString(8)} with ${names} names: ${node.text}`];
    }));
  }

  private readonly calls: Record<string, (path: string, argument: string) => unknown> = {
    read: (path) => {
      const { node } = this.locate(path);
      need(node?.kind === 'file' && node.mode & READ);
      return node.text;
    },
    list: (path) => {
      const { node } = this.locate(path);
      need(node?.kind === 'folder' && node.mode & READ);
      return [...node.entries.keys()].sort();
    },
    exists: (path) => attempt(() => need(this.locate(path).node)) !== FAILS,
    isFolder: (path) => attempt(() => need(this.locate(path).node?.kind === 'folder')) !== FAILS,
    // A write replaces the file, so its other hard links keep the old text.
    write: (path, text) => {
      const place = this.locate(path);
      need(!place.node || (place.node.kind === 'file' && place.node.mode & WRITE));
      this.put(place, fileOf(text, place.node?.mode));
    },
    append: (path, text) => {
      const place = this.locate(path);
      if (!place.node) return this.put(place, fileOf(text));
      need(place.node.kind === 'file' && place.node.mode & WRITE);
      place.node.text += text;
    },
    remove: (path) => {
      const { folder, name, node } = this.locate(path, false);
      need(node && folder.mode & WRITE && (node.kind !== 'folder' || node.entries.size === 0));
      folder.entries.delete(name);
    },
    makeFolder: (path) => {
      if (this.calls.isFolder(path, '')) return;
      const parent = path.split('/').slice(0, -1).join('/');
      if (parent && attempt(() => need(this.walk(this.granted, parent, true).node)) === FAILS) {
        this.calls.makeFolder(parent, '');
      }
      this.create(path, folderIn);
    },
    symlink: (path, target) => this.create(path, () => ({ kind: 'link', target })),
    link: (path, original) => {
      const { node } = this.locate(original, false);
      need(node?.kind === 'file');
      this.create(path, () => node);
    },
    chmod: (path, mode) => {
      const { node } = this.locate(path);
      need(node && node.kind !== 'link' && node !== this.granted);
      node.mode = parseInt(mode, 8);
    },
  };

  private create(path: string, make: (parent: Folder) => Node): void {
    const place = this.locate(path, false);
    need(!place.node);
    this.put(place, make(place.folder));
  }

  private put({ folder, name }: Place, node: Node): void {
    need(folder.mode & WRITE);
    folder.entries.set(name, node);
  }

  private locate(path: string, follows = true): Place {
    const place = this.walk(this.granted, path, follows);
    let around: Folder | undefined = place.node?.kind === 'folder' ? place.node : place.folder;
    while (around && around !== this.granted) around = around.parent;
    need(around);
    return place;
  }

  private walk(start: Folder, path: string, follows: boolean, budget = { links: MOST_LINKS }): Place {
    const names = path.split('/');
    return names.reduce<Place>(({ node: folder }, name, i) => {
      need(folder?.kind === 'folder' && folder.mode & SEARCH);
      const node = name === '.' ? folder : name === '..' ? folder.parent : folder.entries.get(name);
      if (node?.kind !== 'link' || (!follows && i === names.length - 1)) return { folder, name, node };
      need(budget.links-- > 0);
      return this.walk(folder, node.target, true, budget);
    }, { folder: start, name: '.', node: start });
  }
}
