/** Collects what stage1 says to one request, and puts it in the protocol's terms. */
import * as Lsp from 'vscode-languageserver';
import { folderOf } from '../../interpreter/linking/files.js';
import type { Reply, Request, Results } from './questions.js';
import type { Snapshot } from './snapshot.js';

interface Description {
  readonly kind: string;
  readonly name: string;
  readonly shown: string;
  readonly comment: string;
}

const { CompletionItemKind: Item, SymbolKind: Section } = Lsp;

const KINDS: Readonly<Record<string, readonly [Lsp.CompletionItemKind, Lsp.SymbolKind]>> = {
  local: [Item.Variable, Section.Variable],
  value: [Item.Constant, Section.Constant],
  function: [Item.Function, Section.Function],
  extern: [Item.Function, Section.Function],
  struct: [Item.Struct, Section.Struct],
  trait: [Item.Interface, Section.Interface],
  impl: [Item.Class, Section.Object],
  alias: [Item.Interface, Section.Interface],
  enum: [Item.Enum, Section.Enum],
  case: [Item.EnumMember, Section.EnumMember],
  field: [Item.Field, Section.Field],
  capsule: [Item.Module, Section.Module],
  prefix: [Item.Module, Section.Module],
  keyword: [Item.Keyword, Section.Key],
};

/** What may precede a declared name on its line. Only then does a doc comment above the line belong to that name. */
const DECLARATION_START = /^\s*(priv\s+)?((struct|enum|type|extern|capsule)\s+|:)?$/;
const DOC_COMMENT = /^\s*\/\/\/ ?/;

function commentAbove(lines: readonly string[], { line, character }: Lsp.Position): string {
  if (!DECLARATION_START.test(lines[line].slice(0, character))) return '';
  let first = line;
  while (first > 0 && DOC_COMMENT.test(lines[first - 1])) first--;
  return lines
    .slice(first, line)
    .map((text) => text.replace(DOC_COMMENT, ''))
    .join('\n');
}

/** The fence is longer than any run of backticks in the code. */
function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '`'.repeat(longest + 1);
  return `${fence}theta\n${code}\n${fence}`;
}

const START = Lsp.Range.create(0, 0, 0, 0);

const markdown = (value: string): Lsp.MarkupContent => ({ kind: 'markdown', value });

export class Answer {
  private readonly diagnostics: Results['checkFile'] = {};
  private readonly places: Lsp.Location[] = [];
  private readonly changes: Record<string, Lsp.TextEdit[]> = {};
  private readonly descriptions: Description[] = [];
  private readonly sections: Lsp.DocumentSymbol[] = [];
  private refusal?: string;

  constructor(
    private readonly request: Request,
    private readonly path: string,
    private readonly snapshot: Snapshot,
  ) {}

  private range(file: string, start: number, end: number): Lsp.Range {
    return this.snapshot.positionsIn(file).range(start, end);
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
      (this.diagnostics[this.snapshot.uriOf(file)] ??= []).push({
        range: this.range(file, start, end),
        severity: isError ? Lsp.DiagnosticSeverity.Error : Lsp.DiagnosticSeverity.Warning,
        source: 'theta',
        message: [text, ...notes, ...(hint ? [`hint: ${hint}`] : [])].join('\n'),
      });
    },
    place: (file: string, start: number, end: number): void => {
      this.places.push({ uri: this.snapshot.uriOf(file), range: this.range(file, start, end) });
    },
    edit: (file: string, start: number, end: number, newText: string): void => {
      (this.changes[this.snapshot.uriOf(file)] ??= []).push({ range: this.range(file, start, end), newText });
    },
    describe: (kind: string, name: string, shown: string, file: string, offset: number): void => {
      const positions = file === '' ? undefined : this.snapshot.positionsIn(file);
      const comment = positions ? commentAbove(positions.lines, positions.position(offset)) : '';
      this.descriptions.push({ kind, name, shown, comment });
    },
    section: (kind: string, name: string, nameStart: number, nameEnd: number, start: number, end: number): void => {
      const depth = kind === 'capsule' ? 0 : kind === 'field' || kind === 'case' ? 2 : 1;
      let siblings = this.sections;
      for (let level = 0; level < depth && siblings.length > 0; level++) siblings = siblings.at(-1)!.children ??= [];
      const range = this.range(this.path, Math.min(start, nameStart), Math.max(end, nameEnd));
      siblings.push({ name, kind: KINDS[kind][1], range, selectionRange: this.range(this.path, nameStart, nameEnd) });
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
    return this.descriptions.map(({ kind, name, shown, comment }, index) => ({
      label: name,
      kind: KINDS[kind][0],
      detail: shown || undefined,
      documentation: comment ? markdown(comment) : undefined,
      sortText: String(index).padStart(digits, '0'),
      textEdit: { range: this.typedSoFar(), newText: name },
    }));
  }

  /** The range that a completion replaces. The protocol wants it on one line, though a dotted name may span several. */
  private typedSoFar(): Lsp.Range {
    const { start } = this.places[0].range;
    const end = this.request.position!;
    return { start: start.line === end.line ? start : end, end };
  }
}
