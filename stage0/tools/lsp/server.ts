/** The language server: it keeps the open documents, and passes the editor's questions on to stage1. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as Lsp from 'vscode-languageserver/node.js';
import { messageOf } from '../../host/diagnostics.js';
import { CompilerThread } from './compiler-thread.js';
import { Diagnostics } from './diagnostics.js';
import { connect } from './lifecycle.js';
import type { Question, Results, Verb } from './questions.js';
import { LEGEND } from './semantic-tokens.js';

interface About {
  readonly textDocument: Lsp.TextDocumentIdentifier;
  readonly position?: Lsp.Position;
  readonly range?: Lsp.Range;
  readonly newName?: string;
}

const CAPABILITIES: Lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: Lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ['.', '@', ':'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','] },
  codeActionProvider: { codeActionKinds: [Lsp.CodeActionKind.QuickFix, Lsp.CodeActionKind.RefactorRewrite] },
  inlayHintProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true },
  documentHighlightProvider: true,
  workspaceSymbolProvider: true,
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves on standard input and output, and ends the process when the editor says so or leaves. */
export function serve(searchPaths: readonly string[]): void {
  const connection = connect();
  const documents = new Lsp.TextDocuments(TextDocument);
  // Checking whole programs has a thread of its own, so that an edit never waits for it.
  const [foreground, background] = [new CompilerThread(), new CompilerThread()];
  let folders: string[] = [];
  let client: Lsp.ClientCapabilities = {};

  const put = <V extends Verb>(question: Question<V>, token?: Lsp.CancellationToken): Promise<Results[V]> => {
    const buffers = Object.fromEntries(documents.all().map((document) => [document.uri, document.getText()]));
    const thread = question.verb === 'checkProgram' || question.verb === 'callers' ? background : foreground;
    return thread.ask(question, { buffers, folders, searchPaths }, token);
  };
  const ask = <V extends Verb>(verb: V, about: About, token: Lsp.CancellationToken): Promise<Results[V]> => {
    const { textDocument: { uri }, range, position, newName } = about;
    return put({ verb, uri, position: range?.start ?? position, end: range?.end, newName }, token);
  };

  const diagnostics = new Diagnostics({
    versions: () => new Map(documents.all().map(({ uri, version }) => [uri, version])),
    check: (verb, uri) => put({ verb, uri }).catch((error: unknown) => {
      connection.console.error(messageOf(error));
      return { [uri]: [{ range: Lsp.Range.create(0, 0, 0, 0), source: 'theta', message: messageOf(error) }] };
    }),
    callers: (uri) => put({ verb: 'callers', uri }).then((found) => found.map((each) => each.uri), (error: unknown) => {
      connection.console.error(messageOf(error));
      return [];
    }),
    // A change to one file may change the types and meanings in another.
    settled() {
      if (client.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(() => {});
      if (client.workspace?.semanticTokens?.refreshSupport) {
        connection.sendRequest(Lsp.SemanticTokensRefreshRequest.type).catch(() => {});
      }
    },
    publish: (found) => void connection.sendDiagnostics(found),
  });

  connection.onInitialize(({ workspaceFolders, rootUri, capabilities }) => {
    folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    client = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'theta' } };
  });
  connection.onInitialized(() => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/*.th' }, { globPattern: '**/package.json' }];
      connection.client.register(Lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    }
    if (!client.workspace?.workspaceFolders) return;
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      folders = [...folders.filter((folder) => !removed.some(({ uri }) => uri === folder)), ...added.map((a) => a.uri)];
      diagnostics.changed();
    });
  });

  documents.onDidChangeContent(({ document }) => diagnostics.changed(document.uri));
  documents.onDidSave(() => diagnostics.changed());
  documents.onDidClose(() => diagnostics.changed());
  connection.onDidChangeWatchedFiles(() => diagnostics.changed());

  connection.onHover((about, token) => ask('hover', about, token));
  connection.onDefinition((about, token) => ask('definition', about, token));
  connection.onReferences((about, token) =>
    ask(about.context.includeDeclaration ? 'references' : 'uses', about, token));
  connection.onDocumentHighlight((about, token) => ask('highlight', about, token));
  connection.onPrepareRename((about, token) => ask('prepareRename', about, token));
  connection.onRenameRequest((about, token) => ask('rename', about, token));
  connection.onCompletion(async (about, token) => {
    const items = await ask('complete', about, token);
    // The colon after a key starts no symbol, and should open no menu.
    return about.context?.triggerCharacter === ':' ? items.filter(({ label }) => label.startsWith(':')) : items;
  });
  connection.onSignatureHelp((about, token) => ask('signatures', about, token));
  connection.onCodeAction(async (about, token) => {
    const isWanted = ({ kind }: Lsp.CodeAction): boolean =>
      about.context.only?.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)) ?? true;
    return (await ask('actions', about, token)).filter(isWanted);
  });
  connection.languages.inlayHint.on((about, token) => ask('inlayHints', about, token));
  connection.languages.semanticTokens.on((about, token) => ask('colours', about, token));
  connection.onDocumentSymbol((about, token) => ask('outline', about, token));
  connection.onWorkspaceSymbol(({ query }, token) =>
    put({ verb: 'search', uri: documents.keys()[0] ?? '', query }, token));
  connection.onDocumentFormatting((about, token) => ask('format', about, token));

  documents.listen(connection);
  connection.listen();
}
