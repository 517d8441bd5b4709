/** What the server's thread asks the compiler's thread, and what comes back. */
import type { MessagePort } from 'node:worker_threads';
import type * as Lsp from 'vscode-languageserver';

/** `stage1/Query/Server.th` knows all of these but `format`. */
export interface Results {
  /** By URI. Only the code in the file is checked. */
  checkFile: Record<string, Lsp.Diagnostic[]>;
  /** By URI, for the file and all that it links. */
  checkProgram: Record<string, Lsp.Diagnostic[]>;
  /** The entry files of the programs that link the file. */
  callers: Lsp.Location[];
  hover: Lsp.Hover | null;
  definition: Lsp.Location[];
  references: Lsp.Location[];
  /** References without the declarations. */
  uses: Lsp.Location[];
  prepareRename: Lsp.Range | null;
  rename: Lsp.WorkspaceEdit;
  complete: Lsp.CompletionItem[];
  highlight: Lsp.DocumentHighlight[];
  actions: Lsp.CodeAction[];
  signatures: Lsp.SignatureHelp | null;
  inlayHints: Lsp.InlayHint[];
  colours: Lsp.SemanticTokens;
  search: Lsp.SymbolInformation[];
  outline: Lsp.DocumentSymbol[];
  format: Lsp.TextEdit[];
}

export type Verb = keyof Results;

export interface Question<V extends Verb = Verb> {
  readonly verb: V;
  readonly uri: string;
  readonly position?: Lsp.Position;
  /** Of the range that starts at `position`. */
  readonly end?: Lsp.Position;
  readonly newName?: string;
  readonly query?: string;
}

/** All that the editor knows and the disk does not. */
export interface EditorState {
  /** The open documents' texts, by URI. */
  readonly buffers: Readonly<Record<string, string>>;
  /** The workspace's folders, as URIs. */
  readonly folders: readonly string[];
  readonly searchPaths: readonly string[];
}

export type Request = Question & EditorState;

/** A refusal is for the user to read. */
export type Reply = { readonly result: Results[Verb] } | { readonly refusal: string };

/** The compiler's thread blocks on `requestCount`, which goes up with each request sent to `port`. */
export interface RequestChannel {
  readonly port: MessagePort;
  readonly requestCount: Int32Array;
}

export const SERVER_PATH = 'dist/lsp.cjs';
export const SESSION_PATH = 'dist/lsp-session.cjs';
