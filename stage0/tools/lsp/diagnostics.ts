/** Decides what to check and when: an edited file at once, and all that the open files link once typing pauses. */
import type { Diagnostic, PublishDiagnosticsParams } from 'vscode-languageserver';
import type { Results } from './questions.js';

const PAUSE_MS = 250;

export interface Editor {
  /** The open documents' versions, by URI. */
  versions(): Map<string, number>;
  /** Never rejects. */
  check(verb: 'checkFile' | 'checkProgram', uri: string): Promise<Results['checkFile']>;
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
    const all = new Map<string, Diagnostic[]>();
    for (const uri of this.editor.versions().keys()) {
      if (all.has(uri)) continue;
      const found = await this.editor.check('checkProgram', uri);
      if (this.changes !== changes) return;
      for (const [file, diagnostics] of Object.entries(found)) if (!all.has(file)) all.set(file, diagnostics);
    }
    for (const uri of new Set([...all.keys(), ...this.shown.keys()])) {
      const diagnostics = all.get(uri) ?? [];
      if (JSON.stringify(diagnostics) !== (this.shown.get(uri) ?? '[]')) this.show(uri, diagnostics);
    }
  }

  private show(uri: string, diagnostics: Diagnostic[]): void {
    if (diagnostics.length === 0) this.shown.delete(uri);
    else this.shown.set(uri, JSON.stringify(diagnostics));
    this.editor.publish({ uri, version: this.editor.versions().get(uri), diagnostics });
  }
}
