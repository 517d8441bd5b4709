import { parseStatements } from '../syntax/index.js';
import type * as Tree from '../syntax/tree.js';
import { compileStatement } from './compile/control.js';
import { Node } from './compile/node.js';
import { Scope, type Local } from './compile/scope.js';
import { Capsule, SourceFile } from './linking/capsule.js';
import { Linker, readingSource } from './linking/linker.js';
import { Closure, enter, newFrame, Routine } from './machine.js';
import type { LoadOptions } from './program.js';
import { Runtime, type RunResult, type RuntimeOptions } from './runtime.js';
import { show, toText } from './values/show.js';
import { unitsOf } from './values/text.js';
import { VOID, type Value } from './values/value.js';

export interface Evaluation extends RunResult {
  /** The last statement's value as `show` gives it; `null` if that is void or was not reached. */
  readonly shown: string | null;
  /** The same as `IO.println` would print it. */
  readonly printed: string | null;
}

const CAPSULE_NAME = 'Main';

/** Evaluates text outside any capsule. What one input binds, declares or links, later ones see and may redefine. */
export class Session {
  private readonly runtime: Runtime;
  private readonly bindings = new Map<string, Local>();
  private capsule: Capsule | null = null;

  /** Links are looked for in `searchPaths` alone. */
  constructor({ files, searchPaths = [], library, natives = true }: LoadOptions, options: RuntimeOptions) {
    this.runtime = new Runtime(new Linker(files, searchPaths, library), options, natives);
  }

  /** `text` has LF line ends. After an error, the statements before it stay in force. */
  evaluate(text: string, path = '<input>'): Evaluation {
    let texts: Pick<Evaluation, 'shown' | 'printed'> = { shown: null, printed: null };
    const result = this.runtime.attempt(() => {
      const script = readingSource(path, () => parseStatements(text));
      const capsule = this.declare(script, new SourceFile(path, text, false));
      let value: Value = VOID;
      for (const statement of script.statements) {
        const outcome = this.run(statement, capsule);
        value = outcome.value;
        if (outcome.returned) break;
      }
      if (value !== VOID) texts = { shown: show(value), printed: unitsOf(toText(value)) };
    });
    return { ...result, ...texts };
  }

  private declare({ links, capsules, members }: Tree.Script, file: SourceFile): Capsule {
    for (const [prefix, capsule] of this.capsule?.file.inView ?? []) file.inView.set(prefix, capsule);
    const imports = members.filter((member) => member.kind === 'Link');
    this.runtime.linker.admit({ file, module: { links: [...links, ...imports], capsules } }, true);
    file.opened.push(...(this.capsule?.file.opened ?? []));
    const capsule = new Capsule(CAPSULE_NAME, file, this.capsule);
    for (const member of members) if (member.kind !== 'Link') capsule.declare(member);
    for (const { name } of members) this.bindings.delete(name.text);
    return (this.capsule = capsule);
  }

  /** Runs one statement as a function of its own, and keeps what it leaves in its frame. */
  private run(statement: Tree.Statement, capsule: Capsule): { value: Value; returned: boolean } {
    const scope = new Scope(this.runtime, this.runtime.namesIn(capsule), 'input');
    for (const [name, local] of this.bindings) scope.bind(name, local);
    const { slot, node } = compileStatement(statement, scope);
    let returned = true;
    const run: Routine['run'] = (frame) => {
      const outcome = node.run(frame);
      if (outcome === null || outcome === undefined) return outcome;
      returned = false;
      frame[slot] = outcome;
      for (const [name, local] of scope.innermost) {
        this.bindings.set(name, local instanceof Node ? Node.constant(local.run(frame)!) : local);
      }
      return outcome;
    };
    const closure = new Closure(new Routine('input', 0, () => ({ run, frameSize: scope.frameSize })));
    return { value: enter(closure, newFrame(closure, 0, 0, 0), 0), returned };
  }
}
