/** Finds the Theta packages that a project depends on, directly or not, where Node would find them. */
import type { Dependency, Package } from '../../interpreter/linking/packages.js';
import type { Files } from '../sources/files.js';
import { MANIFEST } from './manifest.js';
import { foldersUp, isAbsolute, relativePath, resolvePath } from './paths.js';
import { isExported, type Project, projectAt, sourceFiles } from './project.js';

interface Node {
  readonly project: Project;
  readonly name: string;
  readonly package: Package;
  readonly dependencies: Dependency[];
}

/** `1.9.0` comes before `1.10.0`, and `1.0.0-beta` before `1.0.0`. */
function versionKey(version = ''): string {
  const [release, ...preRelease] = version.split('+')[0].replace(/\d+/g, (n) => n.padStart(16, '0')).split('-');
  return release + (preRelease.length > 0 ? `-${preRelease.join('-')}` : '~');
}

function byNameAndVersion(left: Node, right: Node): number {
  const [a, b] = [left, right].map(({ name, project }) => `${name}\0${versionKey(project.version)}`);
  return a < b ? -1 : Number(a > b);
}

/** The whole graph is found at once, so that a package's label and rank do not depend on which links are followed. */
export class DependencyGraph {
  private readonly nodes = new Map<string, Node>();
  /** By real folder, and by release for the packages in `node_modules`. */
  private readonly known = new Map<string, Node>();
  private readonly ranked: readonly Node[];

  /** `top` is the package that the program makes of `project`. */
  constructor(private readonly files: Files, private readonly project: Project, top: Package) {
    const root = { project, name: project.name ?? '', package: top, dependencies: [] };
    this.nodes.set(top.label, root);
    this.known.set(files.identity(project.folder), root);
    for (const node of this.nodes.values()) {
      const { name, dependencies, devDependencies } = node.project;
      const names = new Set([...dependencies, ...(node === root ? devDependencies : [])]);
      for (const each of names) node.dependencies.push(this.resolve(node.project, each));
      // As in Node, a package can name itself. Its tests then see only what it exports.
      if (name !== undefined && !names.has(name)) node.dependencies.push({ name, package: node.package });
    }
    this.ranked = [...this.nodes.values()].sort(byNameAndVersion);
  }

  get projects(): Project[] {
    return [...this.nodes.values()].map(({ project }) => project);
  }

  packageLabelled(label: string): Package {
    return this.nodes.get(label)!.package;
  }

  dependenciesOf(label: string): readonly Dependency[] {
    return this.nodes.get(label)!.dependencies;
  }

  rankOf(label: string): string {
    const { length } = this.ranked;
    return length === 1 ? '' : String(this.ranked.indexOf(this.nodes.get(label)!)).padStart(String(length).length, '0');
  }

  private resolve(from: Project, name: string): Dependency {
    const real = this.locate(from, name);
    if (real === undefined) return { name, isMissing: true };
    const seen = this.known.get(real);
    if (seen) return { name, package: seen.package };
    const shown = isAbsolute(this.project.folder) ? real : relativePath(this.files.identity('.'), real);
    const project = projectAt(this.files, resolvePath(shown, '.'));
    if (!project) return { name };
    if (project.faults.length > 0) {
      const [{ file, place, message }] = project.faults;
      return { name, fault: `${file}${place ? `:${place.line}:${place.column}` : ''}: ${message}` };
    }
    // npm may install one release in several places. They are one package, so that its structs are one type.
    const isRelease = project.name && project.version && /(^|[\\/])node_modules[\\/]/.test(real);
    const key = isRelease ? `\0${project.name}@${project.version}` : real;
    const node = this.known.get(key) ?? this.add(project, project.name ?? name);
    this.known.set(key, node).set(real, node);
    return { name, package: node.package };
  }

  /** The search starts from the real folder, which is how pnpm and workspaces give a package its dependencies. */
  private locate({ folder }: Project, name: string): string | undefined {
    for (const above of foldersUp(this.files, this.files.identity(folder))) {
      const candidate = resolvePath(above, `node_modules/${name}`);
      if (this.files.kind(`${candidate}/${MANIFEST}`) === 'file') return this.files.identity(candidate);
    }
    return undefined;
  }

  private add(project: Project, name: string): Node {
    // The label becomes part of names in the compiler, where capitals and other marks have meanings.
    const release = project.version ? `${name}@${project.version}` : name;
    const plain = release.toLowerCase().replace(/[^\w@.-]/g, '+');
    let label = plain;
    for (let copy = 2; this.nodes.has(label); copy++) label = `${plain}+${copy}`;
    let sources: string[] | undefined;
    const found: Package = {
      label,
      folders: [project.source],
      fallbackFolders: [],
      sources: () => (sources ??= sourceFiles(this.files, project)),
      exports: (capsule) => isExported(project, capsule),
      dependencies: () => this.dependenciesOf(label),
      rank: () => this.rankOf(label),
    };
    const node = { project, name, package: found, dependencies: [] };
    this.nodes.set(label, node);
    return node;
  }
}
