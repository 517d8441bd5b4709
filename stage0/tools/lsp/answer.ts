/** Collects what stage1 says to one request, and puts it in the protocol's terms. */
import * as Lsp from 'vscode-languageserver';
import { folderOf } from '../../interpreter/linking/files.js';
import { commentAbove, fenced, markdown } from './documentation.js';
import { KINDS } from './kinds.js';
import { isAtOrBefore } from './positions.js';
import type { Reply, Request, Results } from './questions.js';
import { SemanticTokens } from './semantic-tokens.js';
import type { Snapshot } from './snapshot.js';
import { SymbolSearch } from './symbol-search.js';

type Changes = Record<string, Lsp.TextEdit[]>;

interface Description {
  readonly kind: string;
  readonly name: string;
  readonly shown: string;
  readonly comment: string;
  readonly changes: Changes;
}

const START = Lsp.Range.create(0, 0, 0, 0);

export class Answer {
  private readonly diagnostics: Results['checkFile'] = {};
  private readonly places: Lsp.Location[] = [];
  /** Those of the last action or description, or else of the whole answer. */
  private changes: Changes = {};
  private lastDiagnostic?: Lsp.Diagnostic;
  private readonly descriptions: Description[] = [];
  private readonly sections: Lsp.DocumentSymbol[] = [];
  private readonly actions: Lsp.CodeAction[] = [];
  private readonly help: Lsp.SignatureHelp = { signatures: [] };
  private readonly hints: Lsp.InlayHint[] = [];
  private readonly highlights: Lsp.DocumentHighlight[] = [];
  private readonly tokens = new SemanticTokens();
  private readonly search: SymbolSearch;
  private refusal?: string;

  constructor(
    private readonly request: Request,
    private readonly path: string,
    private readonly snapshot: Snapshot,
  ) {
    this.search = new SymbolSearch(request.query ?? '');
  }

  private range(file: string, start: number, end: number): Lsp.Range {
    return this.snapshot.positionsIn(file).range(start, end);
  }

  /** The doc comment of the name at this offset. The file may be empty. */
  private comment(file: string, offset: number): string {
    const positions = file === '' ? undefined : this.snapshot.positionsIn(file);
    return positions ? commentAbove(positions.lines, positions.position(offset)) : '';
  }

  /** The externs of `Query.Editor` that answer, and `Host.report`. */
  readonly functions = {
    covered: (file: string): void => void (this.diagnostics[this.snapshot.uriOf(file)] ??= []),
    report: (
      file: string,
      start: number,
      end: number,
      isError: boolean,
      text: string,
      notes: string[],
      hint: string,
    ): void => {
      this.lastDiagnostic = {
        range: this.range(file, start, end),
        severity: isError ? Lsp.DiagnosticSeverity.Error : Lsp.DiagnosticSeverity.Warning,
        source: 'theta',
        message: [text, ...notes, ...(hint ? [`hint: ${hint}`] : [])].join('\n'),
      };
      (this.diagnostics[this.snapshot.uriOf(file)] ??= []).push(this.lastDiagnostic);
    },
    unused: (): void => void (this.lastDiagnostic!.tags = [Lsp.DiagnosticTag.Unnecessary]),
    place: (file: string, start: number, end: number): void => {
      this.places.push({ uri: this.snapshot.uriOf(file), range: this.range(file, start, end) });
    },
    edit: (file: string, start: number, end: number, text: string): void => {
      const uri = this.snapshot.uriOf(file);
      const lineEnd = /\r\n?|\n/.exec(this.request.buffers[uri] ?? '')?.[0] ?? '\n';
      (this.changes[uri] ??= []).push({ range: this.range(file, start, end), newText: text.replaceAll('\n', lineEnd) });
    },
    describe: (kind: string, name: string, shown: string, file: string, offset: number): void => {
      this.descriptions.push({ kind, name, shown, comment: this.comment(file, offset), changes: (this.changes = {}) });
    },
    section: (kind: string, name: string, nameStart: number, nameEnd: number, start: number, end: number): void => {
      const range = this.range(this.path, Math.min(start, nameStart), Math.max(end, nameEnd));
      let siblings = this.sections;
      const isInside = (outer?: Lsp.DocumentSymbol): boolean => !!outer && isAtOrBefore(range.end, outer.range.end);
      while (kind !== 'capsule' && isInside(siblings.at(-1))) siblings = siblings.at(-1)!.children ??= [];
      siblings.push({ name, kind: KINDS[kind][1], range, selectionRange: this.range(this.path, nameStart, nameEnd) });
    },
    declared: (kind: string, name: string, containerName: string, file: string, start: number, end: number): void => {
      this.search.consider(name, containerName, () => ({
        name,
        kind: KINDS[kind][1],
        containerName,
        location: { uri: this.snapshot.uriOf(file), range: this.range(file, start, end) },
      }));
    },
    action: (kind: string, title: string): void => {
      const diagnostics = kind === Lsp.CodeActionKind.QuickFix ? [this.lastDiagnostic!] : undefined;
      this.actions.push({ title, kind, diagnostics, edit: { changes: (this.changes = {}) } });
    },
    signature: (before: string, shown: string[], after: string, file: string, offset: number): void => {
      let end = before.length - ', '.length;
      // Parameters go by their places in the label, since two may be spelt alike.
      const parameters = shown.map((text): Lsp.ParameterInformation => {
        const start = end + ', '.length;
        return { label: [start, (end = start + text.length)] };
      });
      const comment = this.comment(file, offset);
      const documentation = comment ? markdown(comment) : undefined;
      this.help.signatures.push({ label: before + shown.join(', ') + after, parameters, documentation });
    },
    activate: (activeSignature: number, activeParameter: number): void => {
      Object.assign(this.help, { activeSignature, activeParameter });
    },
    inlay: (offset: number, label: string, isType: boolean): void => {
      const position = this.snapshot.positionsIn(this.path).position(offset);
      if (!isAtOrBefore(this.request.position!, position) || !isAtOrBefore(position, this.request.end!)) return;
      const kind = isType ? Lsp.InlayHintKind.Type : Lsp.InlayHintKind.Parameter;
      this.hints.push({ position, label, kind, paddingRight: !isType });
    },
    colour: (start: number, end: number, kind: string, declares: boolean, isStandard: boolean): void => {
      const { lines } = this.snapshot.positionsIn(this.path);
      this.tokens.add(lines, this.range(this.path, start, end), kind, [declares, isStandard]);
    },
    highlight: (start: number, end: number, declares: boolean): void => {
      const kind = declares ? Lsp.DocumentHighlightKind.Write : Lsp.DocumentHighlightKind.Read;
      this.highlights.push({ range: this.range(this.path, start, end), kind });
    },
    refuse: (reason: string): void => void (this.refusal = reason),
  };

  reply(): Reply {
    return this.refusal === undefined ? { result: this.result() } : { refusal: this.refusal };
  }

  private result(): Results[keyof Results] {
    switch (this.request.verb) {
      case 'checkFile':
        return this.diagnostics;
      case 'checkProgram':
        return { ...this.diagnostics, ...this.manifestFaults() };
      case 'hover':
        return this.hover();
      case 'complete':
        return this.completions();
      case 'outline':
        return this.sections;
      case 'prepareRename':
        return this.places[0]?.range ?? null;
      case 'rename':
        return { changes: this.changes };
      case 'actions':
        return this.actions;
      case 'signatures':
        return this.help.signatures.length > 0 ? this.help : null;
      case 'inlayHints':
        return this.hints;
      case 'colours':
        return this.tokens.build();
      case 'highlight':
        return this.highlights;
      case 'search':
        return this.search.best();
      default:
        return this.places;
    }
  }

  private manifestFaults(): Results['checkProgram'] {
    const faults = this.snapshot.projectOf(folderOf(this.path))?.faults ?? [];
    const found = faults.map(({ place: at, message, hint }): Lsp.Diagnostic => ({
      range: at ? Lsp.Range.create(at.line - 1, at.column - 1, at.endLine - 1, at.endColumn - 1) : START,
      severity: Lsp.DiagnosticSeverity.Error,
      source: 'theta',
      message: hint ? `${message}\nhint: ${hint}` : message,
    }));
    return faults.length > 0 ? { [this.snapshot.uriOf(faults[0].file)]: found } : {};
  }

  private hover(): Lsp.Hover | null {
    const parts = this.descriptions.flatMap(({ shown, comment }) => [fenced(shown), ...(comment ? [comment] : [])]);
    return parts.length === 0 ? null : { contents: markdown(parts.join('\n\n')), range: this.places[0].range };
  }

  private completions(): Lsp.CompletionItem[] {
    const digits = String(this.descriptions.length).length;
    return this.descriptions.map(({ kind, name, shown, comment, changes }, index) => ({
      label: name,
      kind: KINDS[kind][0],
      detail: shown || undefined,
      documentation: comment ? markdown(comment) : undefined,
      sortText: String(index).padStart(digits, '0'),
      textEdit: { range: this.typedSoFar(), newText: name },
      additionalTextEdits: changes[this.request.uri],
    }));
  }

  /** The range that a completion replaces. The protocol wants it on one line, though a dotted name may span several. */
  private typedSoFar(): Lsp.Range {
    const { start } = this.places[0].range;
    const end = this.request.position!;
    return { start: start.line === end.line ? start : end, end };
  }
}
