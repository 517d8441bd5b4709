/** The package of a program's entry file: where its links are looked for, with a project or without. */
import { type FileSystem, folderOf, sourcesBelow } from '../../interpreter/linking/files.js';
import type { Dependency, Package } from '../../interpreter/linking/packages.js';
import type { Files } from '../sources/files.js';
import type { Program } from '../types.js';
import { DependencyGraph } from './dependencies.js';
import { isWithin } from './paths.js';
import { findProject, isExported, type Project, sourcesOutsideProjects } from './project.js';

/** Such as `<eval>`, an input to the REPL, or an editor's unsaved document. */
const NOT_ON_DISK = /^\/?<\w+>/;

export class TopPackage implements Package {
  readonly label = '';
  /** The project that holds the entry file. */
  readonly project?: Project;
  readonly folders: readonly string[];
  private below?: string[];
  private lender?: { readonly project?: Project };
  private found?: DependencyGraph;

  /** `listing` lists the folders of a program that is in no project. */
  constructor(
    private readonly program: Program,
    private readonly files: Files,
    private readonly listing: FileSystem,
    private readonly currentFolder: string,
  ) {
    const own = folderOf(program.file);
    const start = NOT_ON_DISK.test(program.file) ? currentFolder : own;
    const searchPaths = program.searchPaths ?? [];
    this.project = program.standalone ? undefined : findProject(files, start);
    this.folders = this.project ? this.foldersIn(this.project, own, searchPaths) : [...new Set([own, ...searchPaths])];
  }

  /** The source folder comes first, so that a test or an example cannot change what the project's own links mean. */
  private foldersIn({ source, folder }: Project, own: string, searchPaths: readonly string[]): string[] {
    const { files } = this;
    const isSource = isWithin(files.identity(source), files.identity(own));
    const all = [source, own, ...searchPaths, ...(isSource ? [] : [folder])];
    const seen = new Set<string>();
    return all.filter((each) => seen.size < seen.add(files.identity(each)).size);
  }

  /** A file outside any project may use the capsules and the dependencies of the current folder's. */
  private get usedProject(): Project | undefined {
    if (this.project || this.program.standalone) return this.project;
    return (this.lender ??= { project: findProject(this.files, this.currentFolder) }).project;
  }

  get fallbackFolders(): string[] {
    if (this.project || this.program.standalone) return [];
    const tried = this.folders.map((folder) => this.files.identity(folder));
    const folders = new Set([this.currentFolder, this.usedProject?.source ?? this.currentFolder]);
    return [...folders].filter((folder) => !tried.includes(this.files.identity(folder)));
  }

  get graph(): DependencyGraph | undefined {
    const project = this.usedProject;
    return project && (this.found ??= new DependencyGraph(this.files, project, this));
  }

  sources(): string[] {
    return (this.below ??= this.project
      ? sourcesOutsideProjects(this.files, this.folders)
      : [...new Set(this.folders.flatMap((folder) => sourcesBelow(this.listing, folder)))]);
  }

  exports(capsule: string): boolean {
    return this.project !== undefined && isExported(this.project, capsule);
  }

  dependencies(): readonly Dependency[] {
    return this.graph?.dependenciesOf(this.label) ?? [];
  }

  rank(): string {
    return this.graph?.rankOf(this.label) ?? '';
  }

  /** This package, or one that it depends on. */
  packageLabelled(label: string): Package {
    return label === this.label ? this : this.graph!.packageLabelled(label);
  }
}
