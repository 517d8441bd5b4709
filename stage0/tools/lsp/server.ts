/** The language server: it keeps the open documents, and passes the editor's questions on to stage1. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import * as Lsp from 'vscode-languageserver/node.js';
import { messageOf } from '../../host/diagnostics.js';
import { CompilerThread } from './compiler-thread.js';
import { Diagnostics } from './diagnostics.js';
import type { Results, Verb } from './questions.js';

interface About {
  readonly textDocument: Lsp.TextDocumentIdentifier;
  readonly position?: Lsp.Position;
  readonly newName?: string;
}

const CAPABILITIES: Lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: Lsp.TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ['.', '@'] },
  documentSymbolProvider: true,
  documentFormattingProvider: true,
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

/** Serves on standard input and output, and ends the process when the editor says so or leaves. */
export function serve(searchPaths: readonly string[]): void {
  const connection = Lsp.createConnection(process.stdin, process.stdout);
  const documents = new Lsp.TextDocuments(TextDocument);
  // Checking whole programs has a thread of its own, so that an edit never waits for it.
  const [foreground, background] = [new CompilerThread(), new CompilerThread()];
  let folders: string[] = [];
  let client: Lsp.ClientCapabilities = {};

  const ask = <V extends Verb>(verb: V, { textDocument: { uri }, position, newName }: About): Promise<Results[V]> => {
    const buffers = Object.fromEntries(documents.all().map((document) => [document.uri, document.getText()]));
    const thread = verb === 'checkProgram' ? background : foreground;
    return thread.ask({ verb, uri, position, newName }, { buffers, folders, searchPaths });
  };

  const diagnostics = new Diagnostics({
    versions: () => new Map(documents.all().map(({ uri, version }) => [uri, version])),
    check: (verb, uri) => ask(verb, { textDocument: { uri } }).catch((error: unknown) => {
      connection.console.error(messageOf(error));
      return { [uri]: [{ range: Lsp.Range.create(0, 0, 0, 0), source: 'theta', message: messageOf(error) }] };
    }),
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

  connection.onHover((about) => ask('hover', about));
  connection.onDefinition((about) => ask('definition', about));
  connection.onReferences((about) => ask(about.context.includeDeclaration ? 'references' : 'uses', about));
  connection.onPrepareRename((about) => ask('prepareRename', about));
  connection.onRenameRequest((about) => ask('rename', about));
  connection.onCompletion((about) => ask('complete', about));
  connection.onDocumentSymbol((about) => ask('outline', about));
  connection.onDocumentFormatting((about) => ask('format', about));

  documents.listen(connection);
  connection.listen();
}
