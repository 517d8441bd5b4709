/** An editor in miniature, which talks to `theta lsp` over its standard streams. */
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import * as Lsp from 'vscode-languageserver-protocol/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { HOME } from '../../stage0/host/node/home.js';

export class Client {
  readonly connection: Lsp.ProtocolConnection;
  readonly logged: string[] = [];
  private readonly server: ChildProcessWithoutNullStreams;
  private readonly open = new Map<string, TextDocument>();
  private readonly published = new Map<string, Lsp.PublishDiagnosticsParams>();
  private onPublish = (): void => {};
  private version = 0;

  constructor(
    readonly folder: string,
    ...options: string[]
  ) {
    this.server = spawn(process.execPath, [join(HOME, 'dist/theta.cjs'), 'lsp', ...options]);
    this.connection = Lsp.createProtocolConnection(this.server.stdout, this.server.stdin);
    this.connection.onNotification(Lsp.LogMessageNotification.type, ({ message }) => void this.logged.push(message));
    this.connection.onNotification(Lsp.PublishDiagnosticsNotification.type, (found) => {
      this.published.set(found.uri, found);
      this.onPublish();
    });
    this.connection.listen();
  }

  get processId(): number | undefined {
    return this.server.pid;
  }

  async start(): Promise<void> {
    const rootUri = pathToFileURL(this.folder).href;
    await this.connection.sendRequest(Lsp.InitializeRequest.type, { processId: null, rootUri, capabilities: {} });
    await this.connection.sendNotification(Lsp.InitializedNotification.type, {});
  }

  /** Gives the server's exit status. */
  async stop(): Promise<number> {
    await this.connection.sendRequest(Lsp.ShutdownRequest.type);
    return this.exit();
  }

  async exit(): Promise<number> {
    const exited = once(this.server, 'exit');
    await this.connection.sendNotification(Lsp.ExitNotification.type);
    return (await exited)[0] as number;
  }

  uri(file: string): string {
    return /^\w\w+:/.test(file) ? file : pathToFileURL(join(this.folder, file)).href;
  }

  file(uri: string): string {
    return uri.startsWith('file:') ? relative(this.folder, fileURLToPath(uri)).replaceAll('\\', '/') : uri;
  }

  save(files: Record<string, string>): void {
    for (const [file, text] of Object.entries(files)) {
      mkdirSync(dirname(join(this.folder, file)), { recursive: true });
      writeFileSync(join(this.folder, file), text);
    }
  }

  document(file: string): TextDocument {
    const uri = this.uri(file);
    return this.open.get(uri) ?? TextDocument.create(uri, 'theta', 0, readFileSync(fileURLToPath(uri), 'utf8'));
  }

  /** Opens the file with this text, or changes it to this text, and gives the first diagnostics for it. */
  async type(file: string, text: string = this.document(file).getText()): Promise<Lsp.Diagnostic[]> {
    const textDocument = { uri: this.uri(file), version: ++this.version, languageId: 'theta', text };
    const isOpen = this.open.has(textDocument.uri);
    this.open.set(textDocument.uri, TextDocument.create(textDocument.uri, 'theta', this.version, text));
    await (isOpen
      ? this.connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
      : this.connection.sendNotification('textDocument/didOpen', { textDocument }));
    return this.until(file, ({ version }) => version === textDocument.version);
  }

  async closeAll(): Promise<void> {
    for (const uri of this.open.keys()) {
      await this.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    }
    this.open.clear();
  }

  hasHeardOf(file: string): boolean {
    return this.published.has(this.uri(file));
  }

  until(file: string, holds: (found: Lsp.PublishDiagnosticsParams) => boolean): Promise<Lsp.Diagnostic[]> {
    return new Promise((resolve) => {
      this.onPublish = () => {
        const found = this.published.get(this.uri(file));
        if (found && holds(found)) resolve(found.diagnostics);
      };
      this.onPublish();
    });
  }

  /** `spot` is a piece of the file, with `‸` at the cursor. */
  ask<Result>(method: string, file: string, spot = '‸', more: object = {}): Promise<Result> {
    const document = this.document(file);
    const start = document.getText().indexOf(spot.replace('‸', ''));
    if (start < 0) throw new Error(`${file} does not hold ${spot}`);
    const position = document.positionAt(start + spot.indexOf('‸'));
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: document.uri },
      position,
      range: { start: position, end: position },
      ...more,
    });
  }

  /** The line, with the range between `«` and `»`. */
  marked(file: string, { start, end }: Lsp.Range): string {
    const line = this.document(file)
      .getText()
      .split(/\r\n?|\n/)[start.line];
    const last = end.line === start.line ? end.character : line.length;
    return `${line.slice(0, start.character)}«${line.slice(start.character, last)}»${line.slice(last)}`.trim();
  }

  async places(method: string, file: string, spot: string, includeDeclaration = true): Promise<string[]> {
    const found = await this.ask<Lsp.Location[]>(method, file, spot, { context: { includeDeclaration } });
    return found.map(({ uri, range }) => `${this.file(uri)}: ${this.marked(uri, range)}`);
  }

  edited(file: string, edits: Lsp.TextEdit[]): string {
    return TextDocument.applyEdits(this.document(file), edits);
  }

  /** The texts that a rename would leave, by file. */
  async rename(file: string, spot: string, newName: string): Promise<Record<string, string>> {
    const { changes = {} } = await this.ask<Lsp.WorkspaceEdit>('rename', file, spot, { newName });
    return Object.fromEntries(Object.entries(changes).map(([uri, edits]) => [this.file(uri), this.edited(uri, edits)]));
  }
}
