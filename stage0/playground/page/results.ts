/** Running and compiling, and all that they put on the page. */
import { messageOf } from '../../host/diagnostics.js';
import { renderDiagnostics } from '../../host/render.js';
import type { CheckResult } from '../../host/types.js';
import type { Draft, Outcome } from '../protocol.js';
import { byId, enable, offerDownload, say, type Tone } from './dom.js';
import { createViewer } from './editor.js';
import { duration, Pane } from './pane.js';
import { Stopped, Thread } from './thread.js';

const NO_WAT = 'Compile the program to see its module as text.';

function comparison(first: Outcome, second: Outcome): [string, Tone] {
  if (first.digest === second.digest && first.status === second.status && first.error === second.error) {
    return ['✓ Both engines agree', 'good'];
  }
  if ([first, second].some(({ error }) => error === 'error: stack overflow')) {
    return ["The engines differ: the browser's stack ran out", 'bad'];
  }
  const what = first.digest !== second.digest ? 'output' : first.status !== second.status ? 'exit status' : 'error';
  return [`The engines differ in their ${what}`, 'bad'];
}

/** Gives whether the program may go on. */
function passes({ ok, diagnostics }: CheckResult, pane: Pane): boolean {
  if (ok) return true;
  pane.show({ kind: 'stderr', text: renderDiagnostics(diagnostics) });
  pane.setState('Rejected', 'bad');
  return false;
}

export class Results {
  private readonly runner = new Thread();
  private readonly compiler = new Thread();
  private readonly interpreted = new Pane(byId('interpreted'));
  private readonly compiled = new Pane(byId('compiled'));
  private readonly showWat = createViewer(byId('wat'), 'WAT');
  /** The source and input that the panes' results came from. */
  private draft?: Draft;
  private wasm?: Uint8Array;
  private work?: Promise<void>;
  private turn = 0;

  constructor(private readonly checker: Thread, private readonly currentDraft: () => Draft) {
    this.showWat(NO_WAT);
  }

  run(): Promise<void> {
    return this.begin((draft) => this.interpret(draft));
  }

  /** Interprets as well where that is still to do, so that there is something to compare with. */
  compile(): Promise<void> {
    return this.begin(async (draft) => {
      await this.compileAndExecute(draft);
      if (this.compiled.outcome && !this.interpreted.outcome) await this.interpret(draft);
    });
  }

  stop(): void {
    if (this.work) for (const thread of [this.checker, this.compiler, this.runner]) thread.stop();
  }

  download(): void {
    if (this.wasm && this.isCurrent()) offerDownload('main.wasm', this.wasm);
  }

  /** Stops what runs and forgets all results. */
  reset(): Promise<void> {
    this.draft = undefined;
    return this.begin(async () => {});
  }

  /** Brings the buttons and the verdict in line with the results and the draft. */
  refresh(): void {
    const [first, second] = [this.interpreted.outcome, this.compiled.outcome];
    const isStale = !this.isCurrent() && Boolean(first ?? second ?? this.wasm);
    enable(byId('stop'), this.work !== undefined);
    enable(byId('download'), this.wasm !== undefined && !isStale);
    byId('results').classList.toggle('stale', isStale);
    if (isStale) say(byId('verdict'), 'Edited since this run');
    else if (first && second) say(byId('verdict'), ...comparison(first, second));
    else say(byId('verdict'), first && !this.work ? 'Compile to compare the two engines' : '');
  }

  private isCurrent(): boolean {
    const { source, stdin } = this.currentDraft();
    return this.draft?.source === source && this.draft.stdin === stdin;
  }

  /** Stops any action under way, and then starts this one. */
  private async begin(action: (draft: Draft) => Promise<void>): Promise<void> {
    const turn = ++this.turn;
    this.stop();
    await this.work;
    if (turn !== this.turn) return;
    if (!this.isCurrent()) {
      this.interpreted.clear();
      this.compiled.clear();
      this.keep(undefined, NO_WAT);
    }
    this.work = action((this.draft = this.currentDraft())).finally(() => {
      this.work = undefined;
      this.refresh();
    });
    this.refresh();
  }

  private keep(wasm: Uint8Array | undefined, wat: string): void {
    this.wasm = wasm;
    this.showWat(wat);
  }

  private async inPane(pane: Pane, state: string, steps: () => Promise<void>): Promise<void> {
    pane.clear(state);
    try {
      await steps();
    } catch (error) {
      if (error instanceof Stopped) return pane.setState('Stopped');
      pane.show({ kind: 'stderr', text: `error: ${messageOf(error)}\n` });
      pane.setState('Failed', 'bad');
    }
  }

  private interpret(draft: Draft): Promise<void> {
    const pane = this.interpreted;
    return this.inPane(pane, 'Checking…', async () => {
      if (!passes(await this.checker.do('check', draft.source), pane)) return;
      pane.setState('Running…');
      pane.finish(await this.runner.do('interpret', draft, pane.show));
    });
  }

  private compileAndExecute({ source, stdin }: Draft): Promise<void> {
    const pane = this.compiled;
    return this.inPane(pane, 'Compiling…', async () => {
      // A program with errors does not cost the download of Binaryen.
      if (!passes(await this.checker.do('check', source), pane)) return;
      const { wasm, wat, milliseconds, ...result } = await this.compiler.do('compile', source);
      // A build that broke off may have left Binaryen in any state.
      if (!passes(result, pane) || !wasm) return this.compiler.end();
      this.keep(wasm, wat ?? '');
      pane.setFooter(`${wasm.length.toLocaleString('en')} bytes, built in ${duration(milliseconds)}`);
      pane.setState('Running…');
      this.refresh();
      pane.finish(await this.runner.do('execute', { wasm, stdin }, pane.show));
    });
  }
}
