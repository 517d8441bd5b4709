/**
 * Decides what to check and when: an edited file at once and, once typing pauses, all that the open files link and all
 * that link them.
 */
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Results } from './questions.js';

const PAUSE_MS = 250;

export interface Editor {
  /** The open documents' versions, by URI. */
  versions(): Map<string, number>;
  /** Never rejects. */
  check(verb: 'checkFile' | 'checkProgram', uri: string): Promise<Results['checkFile']>;
  /** The entry files of the programs that link this one. Never rejects. */
  callers(uri: string): Promise<string[]>;
  /** Every file has been checked since the last change. */
  settled(): void;
  publish(diagnostics: PublishDiagnosticsParams): void;
}

export class Diagnostics {
  private readonly edited = new Set<string>();
  /** What the editor shows for each file that has any, as JSON. */
  private readonly shown = new Map<string, string>();
  private changes = 0;
  private isChecking = false;
  private pause?: NodeJS.Timeout;

  constructor(private readonly editor: Editor) {}

  /** A document was opened or edited; with no URI, some file may have changed. */
  changed(uri?: string): void {
    this.changes++;
    clearTimeout(this.pause);
    if (uri !== undefined) this.edited.add(uri);
    if (!this.isChecking) void this.checkEdited();
  }

  /** Edits that come during a check are taken together in the next. */
  private async checkEdited(): Promise<void> {
    this.isChecking = true;
    for (const uri of this.edited) {
      this.edited.delete(uri);
      const version = this.editor.versions().get(uri);
      if (version === undefined) continue;
      const found = await this.editor.check('checkFile', uri);
      if (this.editor.versions().get(uri) === version) this.show(uri, found[uri] ?? []);
    }
    this.isChecking = false;
    this.pause = setTimeout(() => void this.checkAll(), PAUSE_MS);
  }

  private async checkAll(): Promise<void> {
    const { changes } = this;
    const covered = new Set<string>();
    const check = async (uris: readonly string[]): Promise<void> => {
      for (const uri of uris) {
        if (covered.has(uri) || this.changes !== changes) continue;
        const found = await this.editor.check('checkProgram', uri);
        if (this.changes !== changes) return;
        for (const [file, diagnostics] of Object.entries(found)) {
          if (!covered.has(file)) this.update(file, diagnostics);
          covered.add(file);
        }
      }
    };
    const open = [...this.editor.versions().keys()];
    await check(open);
    for (const uri of open) if (this.changes === changes) await check(await this.editor.callers(uri));
    if (this.changes !== changes) return;
    for (const uri of [...this.shown.keys()]) if (!covered.has(uri)) this.show(uri, []);
    this.editor.settled();
  }

  private update(uri: string, diagnostics: Diagnostic[]): void {
    if (JSON.stringify(diagnostics) !== (this.shown.get(uri) ?? '[]')) this.show(uri, diagnostics);
  }

  private show(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length === 0) this.shown.delete(uri);
    else this.shown.set(uri, JSON.stringify(diagnostics));
    this.editor.publish({ uri, version: this.editor.versions().get(uri), diagnostics });
  }
}
