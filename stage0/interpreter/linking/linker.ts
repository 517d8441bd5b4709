/** Finds and loads capsules: a program's at once, the library's when they are first used. */
import { decodeSource, parseModule, SourceError } from '../../syntax/index.js';
import type * as Tree from '../../syntax/tree.js';
import { LoadError, type Place } from '../errors.js';
import { Capsule, SourceFile, type Impl } from './capsule.js';
import { joinPath, type FileSystem } from './files.js';
import { Inheritance } from './inheritance.js';
import { Names } from './names.js';
import type { Package } from './packages.js';
import { ownMethodsOf } from './traits.js';

const STANDARD = 'Theta.';
const INTERNAL = 'Theta.Internal.';
const INSTALL = 'run `npm install`';

interface Parsed {
  readonly file: SourceFile;
  readonly module: Pick<Tree.Module, 'links' | 'capsules'>;
}

/** Gives the tree of this text if it has been parsed ahead of time. */
export type TreeSupplier = (path: string, text: string) => Tree.Module | undefined;

/** Runs `read`, and turns a syntax error into a `LoadError` that names the file. */
function readingSource<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    throw new LoadError(error.message, { file: { path, text: error.text }, offset: error.at }, error.hint ?? null);
  }
}

export class Linker {
  /** Those of every file that has been loaded. */
  readonly impls: Impl[] = [];
  /** By `keyOf`. */
  private readonly capsules = new Map<string, Capsule>();
  private readonly absentFromLibrary = new Set<string>();
  private readonly parsed = new Map<string, Parsed | null>();
  /** The keys that `parsed` has gained since `forgetUnlinked`. */
  private readonly recentKeys: string[] = [];

  /** `top` gives the package of the entry files, which the REPL looks at afresh for each. */
  constructor(
    private readonly files: FileSystem,
    readonly top: () => Package,
    private readonly library: string,
    private readonly libraryTree?: TreeSupplier,
  ) {}

  /** Loads a file and all that it links; gives its capsules. */
  loadEntry(path: string): Capsule[] {
    const parsed = this.parse(path, this.top());
    if (parsed === null) throw new LoadError(`cannot read ${path}`);
    return this.admit(parsed);
  }

  /** A capsule that has been loaded: the top package's, or else another's. */
  loaded(name: string): Capsule | undefined {
    return this.capsules.get(name) ?? [...this.capsules.values()].find((capsule) => capsule.name === name);
  }

  /** Drops the cached trees of files that no link uses, so that the REPL sees later edits to them. */
  forgetUnlinked(): void {
    for (const key of this.recentKeys.splice(0)) {
      const it = this.parsed.get(key);
      const isLinked =
        it?.module.capsules.some(({ name }) => this.capsules.get(keyOf(it.file.owner, name.text))?.file === it.file);
      if (!isLinked) this.parsed.delete(key);
    }
  }

  /** The files of the program's own capsules. */
  programFiles(): Parsed[] {
    const linked = new Set([...this.capsules.values()].map(({ file }) => file));
    return [...this.parsed.values()].flatMap((it) => (it && linked.has(it.file) && !it.file.inLibrary ? [it] : []));
  }

  /** The library's capsule of this full name. */
  standard(name: string): Capsule | undefined {
    if (!this.capsules.has(name) && !this.absentFromLibrary.has(name)) {
      const parsed = this.parse(joinPath(this.library, `${name.slice(STANDARD.length).replaceAll('.', '/')}.th`));
      if (parsed !== null && declares(parsed, name)) this.admit(parsed);
      else this.absentFromLibrary.add(name);
    }
    return this.capsules.get(name);
  }

  /** The standard capsule that needs no link and answers to this name, full or short. */
  unlinked(name: string): Capsule | undefined {
    const fullName = standardName(name);
    return fullName.startsWith(INTERNAL) ? undefined : this.standard(fullName);
  }

  /** Declares a file's capsules, then follows its links, so that links may form cycles. */
  private admit({ file, module }: Parsed): Capsule[] {
    const capsules = module.capsules.map((capsule) => this.declare(file, capsule));
    this.addImpls(module.capsules, capsules);
    const members = module.capsules.flatMap((capsule) => capsule.members);
    const links = [...module.links, ...members.filter((member) => member.kind === 'Link')];
    for (const link of links) {
      let found: Capsule | undefined;
      const capsule = (): Capsule => (found ??= this.target(link, file));
      file.inView.set((link.alias ?? link.name).text, capsule);
      if (link.all || link.names.length > 0) file.opened.push({ link, capsule });
    }
    if (file.inLibrary) return capsules;
    // A linked name may be inherited, so all links must be in view before any is checked.
    for (const link of links) this.follow(link, file);
    for (const capsule of capsules) void capsule.inheritance?.bases;
    return capsules;
  }

  /** Which of them are a struct's own `Show` and `Order` is found out later, when the file's links are in place. */
  private addImpls(nodes: readonly Tree.Capsule[], capsules: readonly Capsule[]): void {
    const impls = nodes.flatMap(({ members }, index) => members
      .filter((member) => member.kind === 'ImplDeclaration')
      .map((declaration) => ({ capsule: capsules[index], declaration })));
    if (impls.length === 0) return;
    this.impls.push(...impls);
    this.offerImpls(impls, capsules);
  }

  /** For the REPL, where a struct's own `Show` or `Order` may come in a later file than the struct. */
  shareImpls(): void {
    this.offerImpls(this.impls, [...this.capsules.values()].filter(({ file }) => !file.inLibrary));
  }

  private offerImpls(impls: readonly Impl[], capsules: readonly Capsule[]): void {
    for (const capsule of capsules) {
      for (const shape of capsule.shapes) shape.findOwn = () => ownMethodsOf(shape, impls, new Names(this, capsule));
    }
  }

  private target({ name, from }: Tree.Link, file: SourceFile): Capsule {
    return this.linked(name.text, from?.text, file.owner, file.place(name.at));
  }

  private follow(link: Tree.Link, from: SourceFile): void {
    const capsule = this.target(link, from);
    for (const { text, at } of link.names) {
      if (capsule.isPrivate(text) || !(capsule.own('values', text) ?? capsule.own('types', text))) {
        throw new LoadError(`${capsule.name} has no public member ${text}`, from.place(at));
      }
    }
  }

  private declare(file: SourceFile, { name, bases, members }: Tree.Capsule): Capsule {
    if (!file.inLibrary && name.text.startsWith(STANDARD)) {
      throw new LoadError(`names under ${STANDARD} belong to the standard library`, file.place(name.at));
    }
    const twin = this.capsules.get(keyOf(file.owner, name.text));
    if (twin !== undefined) {
      throw new LoadError(`capsule ${name.text} is already declared in ${twin.file.path}`, file.place(name.at));
    }
    const capsule = new Capsule(name.text, file);
    for (const member of members) {
      if (member.kind !== 'Link' && member.kind !== 'ImplDeclaration') capsule.declare(member);
    }
    if (bases.length > 0) capsule.inheritance = new Inheritance(new Names(this, capsule), bases);
    this.capsules.set(keyOf(file.owner, name.text), capsule);
    file.inView.set(name.text, () => capsule);
    return capsule;
  }

  /** The capsule that a link means in a file of `owner`, or of the library. It is loaded if need be. */
  linked(name: string, from: string | undefined, owner?: Package, place?: Place): Capsule {
    const fullName = standardName(name);
    if (owner && from !== undefined) return this.exportedBy(owner, from, name, place);
    const mayBeOwn = owner !== undefined && name !== fullName;
    const own = mayBeOwn ? (this.search(owner, name, place) ?? this.inDependencies(owner, name, place)) : undefined;
    if (own === undefined && owner && fullName.startsWith(INTERNAL)) {
      throw new LoadError(`${fullName} is internal to the standard library`, place);
    }
    const found = own ?? this.standard(fullName) ?? (mayBeOwn ? this.inFallback(owner, name) : undefined);
    if (found !== undefined) return found;
    throw new LoadError(`cannot find capsule ${name}`, place, mayBeOwn ? searchHint(owner) : null);
  }

  private exportedBy(owner: Package, dependency: string, name: string, place?: Place): Capsule {
    const other = owner.dependencies().find((each) => each.name === dependency)?.package;
    if (!other) throw new LoadError(`${dependency} is not an installed Theta dependency`, place, INSTALL);
    const found = other.exports(name) ? this.search(other, name, place) : undefined;
    if (!found) throw new LoadError(`${dependency} exports no capsule ${name}`, place);
    return found;
  }

  private inDependencies(owner: Package, name: string, place?: Place): Capsule | undefined {
    const exporting = owner.dependencies().filter(({ package: other }) =>
      other && other.label !== owner.label && other.exports(name) && this.search(other, name, place));
    const [first] = exporting;
    const second = exporting.find((each) => each.package !== first.package);
    if (!second) return first && this.search(first.package!, name, place);
    const hint = `name the one you mean: link ${name} from '${first.name}'`;
    throw new LoadError(`both ${first.name} and ${second.name} export capsule ${name}`, place, hint);
  }

  private inFallback(owner: Package, name: string): Capsule | undefined {
    return this.admitting(owner, name, this.fileNamed(owner, owner.fallbackFolders, name));
  }

  private search(owner: Package, name: string, place?: Place): Capsule | undefined {
    return this.capsules.get(keyOf(owner, name))
      ?? this.admitting(owner, name, this.fileNamed(owner, owner.folders, name) ?? this.scan(owner, name, place));
  }

  private admitting(owner: Package, name: string, path: string | undefined): Capsule | undefined {
    if (path !== undefined) this.admit(this.parse(path, owner)!);
    return this.capsules.get(keyOf(owner, name));
  }

  private fileNamed(owner: Package, folders: readonly string[], name: string): string | undefined {
    const fileNames = [`${name.replaceAll('.', '/')}.th`, `${name}.th`];
    const expected = folders.flatMap((folder) => fileNames.map((fileName) => joinPath(folder, fileName)));
    return expected.find((candidate) => declares(this.parse(candidate, owner), name));
  }

  /** Only files that seem to declare the capsule are parsed, so that others may be broken. */
  private scan(owner: Package, name: string, place?: Place): string | undefined {
    const declaration = new RegExp(`\\bcapsule\\s+${name.replaceAll('.', '\\.')}(?![\\w.])`);
    const declaring = owner.sources()
      .filter((path) => declaration.test(this.textOrNothing(path)) && declares(this.parse(path, owner), name));
    const paths = [...new Map(declaring.map((path) => [this.files.identity?.(path) ?? path, path])).values()];
    if (paths.length > 1) throw new LoadError(`capsule ${name} is declared in both ${paths[0]} and ${paths[1]}`, place);
    return paths[0];
  }

  private textOrNothing(path: string): string {
    try {
      return decodeSource(this.files.read(path) ?? new Uint8Array());
    } catch (error) {
      if (error instanceof SourceError) return '';
      throw error;
    }
  }

  private parse(path: string, owner?: Package): Parsed | null {
    const key = `${owner?.label ?? STANDARD}:${path}`;
    if (!this.parsed.has(key)) {
      const bytes = this.files.read(path);
      const parse = (source: Uint8Array): Parsed => parseFile(path, decodeSource(source), owner, this.libraryTree);
      this.recentKeys.push(key);
      this.parsed.set(key, bytes && readingSource(path, () => parse(bytes)));
    }
    return this.parsed.get(key)!;
  }
}

/** Trees never change, so programs that run in one process share the library's. */
const libraryTrees = new Map<string, { text: string; module: Tree.Module }>();

function parseFile(path: string, text: string, owner: Package | undefined, libraryTree?: TreeSupplier): Parsed {
  const inLibrary = owner === undefined;
  const known = inLibrary ? libraryTrees.get(path) : undefined;
  const ready = known?.text === text ? known.module : inLibrary ? libraryTree?.(path, text) : undefined;
  const module = ready ?? parseModule(text);
  if (inLibrary) libraryTrees.set(path, { text, module });
  return { file: new SourceFile(path, text, owner), module };
}

function declares(parsed: Parsed | null, name: string): boolean {
  return parsed?.module.capsules.some((capsule) => capsule.name.text === name) ?? false;
}

function keyOf(owner: Package | undefined, name: string): string {
  return owner?.label ? `${owner.label}:${name}` : name;
}

function searchHint(owner: Package): string {
  const missing = owner.dependencies().find(({ isMissing }) => isMissing);
  if (missing) return `${missing.name} is not installed; ${INSTALL}`;
  return `no .th file below ${owner.folders.join(' or ')} declares it; --path adds a folder`;
}

function standardName(name: string): string {
  return name.startsWith(STANDARD) ? name : STANDARD + name;
}
