/** Checks and runs inputs, each of which sees what the earlier ones defined. `units.ts` tells how. */
import { compileProgram, perform } from '../../host/driver/compiler.js';
import { failed, fileError } from '../../host/diagnostics.js';
import type { Files } from '../../host/sources/files.js';
import { failureOf, loadOptionsOf, runtimeOptionsOf } from '../../host/engines/interpret.js';
import { MappedSource } from '../../host/sources/mapped-source.js';
import type { Stage1 } from '../../host/driver/stage1.js';
import { type Diagnostic, type Ending, type HostFunctions, Status, type World } from '../../host/types.js';
import { findProject } from '../../host/projects/project.js';
import { Workspace } from '../../host/sources/workspace.js';
import { IncrementalProgram } from '../../interpreter/index.js';
import type { Capsule } from '../../interpreter/linking/capsule.js';
import { show } from '../../interpreter/values/show.js';
import { PRELUDE, type Value, VOID } from '../../interpreter/values/value.js';
import { docAbove } from '../../syntax/doc-comments.js';
import { parseStatements } from '../../syntax/index.js';
import { definesOperator } from '../../syntax/signs.js';
import type * as Tree from '../../syntax/tree.js';
import { syntaxError } from '../syntax-error.js';
import { type Annotator, describeCapsule, describeMember } from './describe.js';
import { INPUT_FOLDER, SessionFiles } from './files.js';
import { EFFECT, LAST_VALUE, type Unit, type UnitMaker, unitsOf } from './units.js';
import { type Origin, View } from './view.js';

export interface Setting {
  readonly stage1: Stage1;
  readonly disk: Files;
  /** Theta's own files. */
  readonly home: Files;
  readonly searchPaths: readonly string[];
  readonly world: World;
  /** Running code stops once the first item is not 0. */
  readonly interrupt: Int32Array;
  /** Gets each result, as Theta source text. */
  readonly print: (text: string) => void;
}

export interface Outcome extends Ending {
  readonly refusals?: readonly Diagnostic[];
  /** The code called `System.exit`. */
  readonly exits?: boolean;
}

interface Input {
  readonly label: string;
  readonly code: string;
  readonly script: Tree.Script;
}

interface Drafted {
  readonly capsule: string;
  readonly path: string;
  readonly unit: Unit;
}

/** An `extern` typed outside any capsule takes its function from this capsule of the host. */
const TOP_LEVEL = 'Main';
const EXPORTED = 'expression_';

/** Ends the handling of an input. */
class Stop extends Error {
  constructor(readonly outcome: Outcome) {
    super();
  }
}

export class Session {
  readonly view = new View();
  readonly program: IncrementalProgram;
  /** What is bound to each name, for completing its fields. */
  readonly values = new Map<string, Value>();
  private readonly files: SessionFiles;
  private readonly searchPaths: string[];
  /** The host's functions, also under the names that capsules have here. */
  private readonly host: Record<string, HostFunctions[string]>;
  private readonly warned = new Set<string>();
  private diagnostics: Diagnostic[] = [];
  /** Where the session's project is found from: the current folder, or else the first loaded file that has one. */
  private projectFolder = '.';
  private inputCount = 0;
  private unitCount = 0;

  constructor(private readonly setting: Setting) {
    this.files = new SessionFiles(setting.disk);
    this.searchPaths = ['.', ...setting.searchPaths];
    const afresh = (): Workspace => this.workspace(`${INPUT_FOLDER}/`);
    const load = { ...loadOptionsOf(afresh()), package: () => afresh().package };
    this.host = { ...setting.world.host };
    const options = runtimeOptionsOf({ ...setting.world, host: this.host });
    this.program = new IncrementalProgram(load, options, setting.interrupt);
  }

  /** After an error, the parts of the input before it stay in force. */
  evaluate(code: string): Promise<Outcome> {
    return this.handle(code, undefined, (input) => {
      this.refuseLoneOperators(input);
      for (const make of unitsOf(input.script)) this.enter(input, make);
    });
  }

  /** As if its text were typed. The names of its last capsule then need no prefix. */
  load(file: string, folder: string, code: string): Promise<Outcome> {
    if (!this.searchPaths.includes(folder)) this.searchPaths.push(folder);
    if (!this.workspace('').package.graph && findProject(this.files, folder)) this.projectFolder = folder;
    return this.handle(code, file, (input) => {
      for (const make of unitsOf(input.script)) this.enter(input, make);
      const last = input.script.capsules.at(-1)?.name.text;
      const origin = last === undefined ? undefined : this.view.prefixes.get(last);
      if (origin) this.open(this.program.capsule(origin.capsule)!.publicNames(), origin);
    });
  }

  /** Prints an expression's type without running it. */
  showType(code: string): Promise<Outcome> {
    return this.handle(code, undefined, (input) => {
      this.onlyExpression(input);
      const { path } = this.draft(input, unitsOf(input.script)[0]);
      this.setting.print(this.check(path).get(LAST_VALUE)!);
    });
  }

  /** Compiles a library that exports the function of this name, or else one that gives this expression. */
  showWat(code: string, print: (text: string) => void): Promise<Outcome> {
    return this.handle(code, undefined, async (input) => {
      const { at } = this.onlyExpression(input);
      const exporting: UnitMaker = (name) => {
        return { pieces: [`capsule ${name} { ${EXPORTED} = () ->`, at, '}'], names: [], values: [] };
      };
      const bound = this.functionNamed(input);
      const path = bound?.path ?? this.draft(input, exporting).path;
      const { ok, diagnostics, wat } = await compileProgram(this.setting.stage1, this.workspace(path), { wat: true });
      this.report(diagnostics, ok);
      if (wat!.includes(`(export "${bound?.name ?? EXPORTED}"`)) return print(wat!.trimEnd());
      const hint = 'Give `.wat` a call of it, or a function that makes one.';
      this.refuse([fileError(input.label, 'this is generic, or else a module cannot export it', hint)]);
    });
  }

  /** Prints the declaration and the comment of a capsule or a member. */
  showDoc(name: string, print: (text: string) => void): Promise<Outcome> {
    return this.handle('', undefined, ({ label }) => {
      const annotator: Annotator = {
        commentAbove: ({ path, text }, node) =>
          this.files.sourceOf(path)?.commentAbove(node.at.start) ?? docAbove(text, node),
        typeOf: ({ path }, value) => (this.files.sourceOf(path) ? this.check(path).get(value) : undefined),
      };
      const dot = name.lastIndexOf('.');
      const origin = this.view.names.get(name);
      const owner = origin
        ? this.program.linked(origin.capsule, origin.from)
        : this.capsuleCalled(dot < 0 ? PRELUDE : name.slice(0, dot));
      const capsule = origin ? undefined : this.capsuleCalled(name);
      const lines = [
        ...(owner ? describeMember(owner, name.slice(dot + 1), annotator) : []),
        ...(capsule ? describeCapsule(capsule, name, annotator) : []),
      ];
      if (lines.length > 0) return print(lines.join('\n'));
      const hint = 'Give the name of a capsule, or of a public member, as in `.doc List.map`.';
      this.refuse([fileError(label, `nothing called \`${name}\` is in view`, hint)]);
    });
  }

  /** One that the session has declared or linked, or else a standard one. */
  capsuleCalled(prefix: string): Capsule | undefined {
    const linked = this.view.prefixes.get(prefix);
    if (linked) return this.program.linked(linked.capsule, linked.from);
    const standard = /^(?:Theta\.)?([A-Z]\w*)$/.exec(prefix)?.[1];
    return standard ? this.program.capsule(`Theta.${standard}`) : undefined;
  }

  libraryCapsules(): string[] {
    return this.workspace('').libraryCapsules();
  }

  private async handle(code: string, file: string | undefined, act: (input: Input) => unknown): Promise<Outcome> {
    const label = file ?? `<input ${this.inputCount + 1}>`;
    this.inputCount++;
    this.unitCount = 0;
    this.diagnostics = [];
    try {
      await act({ label, code, script: this.parse(label, code) });
      return { status: Status.ok, refusals: this.diagnostics };
    } catch (error) {
      if (error instanceof Stop) return { ...error.outcome, refusals: this.diagnostics };
      throw error;
    }
  }

  /** The compiler says more about a syntax error than the interpreter's parser does. */
  private parse(label: string, code: string): Tree.Script {
    try {
      return parseStatements(code);
    } catch (error) {
      const plain = syntaxError(label, error);
      const mappedSource = new MappedSource(code, [{ start: 0, end: code.length }]);
      const path = this.files.add('Broken', { label, mappedSource });
      const { ok, diagnostics } = perform(this.setting.stage1, 'parseStatements', this.workspace(path));
      return this.refuse(ok ? [plain] : diagnostics);
    }
  }

  private workspace(file: string): Workspace {
    return new Workspace({ file, searchPaths: this.searchPaths }, this.files, this.setting.home, this.projectFolder);
  }

  private draft({ label, code, script }: Input, make: UnitMaker): Drafted {
    const capsule = `Input${this.inputCount}${this.unitCount++ === 0 ? '' : `_${this.unitCount}`}`;
    const unit = make(capsule, this.view);
    const text = unit.link ? code : this.view.withAliases(code, script.capsules.map(({ name }) => name.text));
    const spans = unit.link ? [] : unit.pieces.filter((piece) => typeof piece !== 'string');
    const used = spans.map(({ start, end }) => text.slice(start, end));
    const links = this.view.linksFor(used.join(' '), new Set(unit.hides), new Set(unit.capsules));
    for (const [name, functions] of Object.entries(this.setting.world.host)) {
      if (name === TOP_LEVEL) this.host[capsule] = functions;
      if (unit.capsules?.includes(name)) this.host[`${capsule}.${name}`] = functions;
    }
    this.files.forgetAllBut(this.program.paths);
    const mappedSource = new MappedSource(text, [links, ...unit.pieces], code);
    const path = this.files.add(capsule, { label, mappedSource, isLink: unit.link !== undefined });
    return { capsule, path, unit };
  }

  /** An operator stands in its struct's capsule, and each input is a capsule of its own. */
  private refuseLoneOperators({ label, script: { members } }: Input): void {
    if (!members.some(definesOperator) || members.some(({ kind }) => kind === 'StructDeclaration')) return;
    const hint = 'Enter the struct again, with its operators after it on the same line, parted by `;`.';
    this.refuse([fileError(label, 'an operator must be entered together with its struct', hint)]);
  }

  private onlyExpression({ label, script }: Input): Tree.Statement {
    const { links, capsules, members, statements } = script;
    const [first] = statements;
    const isAlone = links.length + capsules.length + members.length === 0 && statements.length === 1;
    if (isAlone && first.kind !== 'Binding' && first.kind !== 'Destructuring') return first;
    return this.refuse([fileError(label, 'this command takes one expression')]);
  }

  /** The function of the session's own that the input names, and the file that defines it. */
  private functionNamed(input: Input): { name: string; path: string } | undefined {
    const node = this.onlyExpression(input);
    const origin = node.kind === 'Reference' ? this.view.names.get(node.name) : undefined;
    if (node.kind !== 'Reference' || !origin || origin.home || !origin.capsule.startsWith('Input')) return undefined;
    const capsule = this.program.capsule(origin.capsule)!;
    const member = capsule.own('values', node.name);
    const [declaration] = member?.sort === 'value' ? member.declarations : [];
    const isFunction = declaration?.kind === 'Binding' && declaration.value.kind === 'Lambda';
    return isFunction ? { name: node.name, path: capsule.file.path } : undefined;
  }

  /** Gives the types of the members of the file's last capsule. */
  private check(path: string): Map<string, string> {
    const { ok, diagnostics, text } = perform(this.setting.stage1, 'types', this.workspace(path));
    this.report(diagnostics, ok);
    return new Map(text.split('\n').map((line) => [line.split(' ', 1)[0], line.slice(line.indexOf(' ') + 1)]));
  }

  /** Earlier inputs are checked again with each that uses them, but warn only once. */
  private report(diagnostics: readonly Diagnostic[], ok: boolean): void {
    const isFresh = (diagnostic: Diagnostic): boolean =>
      diagnostic.severity === 'error' || this.warned.size < this.warned.add(JSON.stringify(diagnostic)).size;
    const shown = diagnostics.filter((each) => !this.files.isNoise(each) && isFresh(each));
    if (!ok) this.refuse(shown);
    this.diagnostics.push(...shown.map((each) => this.files.relocateDiagnostic(each)));
  }

  private refuse(diagnostics: readonly Diagnostic[]): never {
    this.diagnostics.push(...diagnostics.map((each) => this.files.relocateDiagnostic(each)));
    throw new Stop({ status: Status.rejected });
  }

  private enter(input: Input, make: UnitMaker): void {
    if (Atomics.load(this.setting.interrupt, 0) !== 0) throw new Stop(failed('interrupted'));
    const drafted = this.draft(input, make);
    const types = this.check(drafted.path);
    const values = this.run(drafted, types.has(EFFECT));
    const isEmpty = (name: string): boolean => name === LAST_VALUE && values.get(name)?.value === VOID;
    this.remember(drafted, drafted.unit.names.filter((name) => !isEmpty(name)));
    for (const [name, { value, shown }] of values) {
      if (isEmpty(name)) continue;
      this.values.set(name, value);
      this.setting.print(`${name}<${types.get(name)}> = ${shown}`);
    }
  }

  private run({ path, unit }: Drafted, hasEffect: boolean): Map<string, { value: Value; shown: string }> {
    const values = new Map<string, { value: Value; shown: string }>();
    let exits = true;
    const { status, error } = this.program.add(path, (valueOf) => {
      if (hasEffect) valueOf(EFFECT);
      for (const name of unit.values) values.set(name, { value: valueOf(name), shown: show(valueOf(name)) });
      exits = false;
    });
    if (!error && !exits) return values;
    if (!error) throw new Stop({ status, exits });
    throw new Stop({ status, failure: this.files.relocateFailure(failureOf(error)) });
  }

  private remember({ capsule: home, unit }: Drafted, names: readonly string[]): void {
    this.open(names, { capsule: home });
    if (unit.hasImpls) this.view.implHomes.push(home);
    for (const name of unit.capsules ?? []) this.view.prefixes.set(name, { capsule: `${home}.${name}`, home });
    if (!unit.link) return;
    const { node, target } = unit.link;
    const from = node.from?.text;
    const linked = this.program.linked(target, from);
    const origin = { capsule: linked.name, from, home: target === node.name.text ? undefined : target.split('.')[0] };
    this.view.prefixes.set((node.alias ?? node.name).text, origin);
    this.open(node.all ? linked.publicNames() : node.names.map(({ text }) => text), origin);
  }

  private open(names: readonly string[], origin: Origin): void {
    for (const name of names) {
      this.view.names.set(name, origin);
      this.values.delete(name);
    }
  }
}
