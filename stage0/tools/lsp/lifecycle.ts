/** Holds an editor to the protocol's order: `initialize` once, then the work, then `shutdown` and `exit`. */
import * as Lsp from 'vscode-languageserver/node.js';

type Phase = 'new' | 'serving' | 'shutDown';

function objection(phase: Phase, method: string): Lsp.ResponseError | undefined {
  const { InvalidRequest, ServerNotInitialized } = Lsp.ErrorCodes;
  if (phase === 'shutDown') return new Lsp.ResponseError(InvalidRequest, 'The server has been shut down.');
  if (method === 'initialize') {
    return phase === 'new' ? undefined : new Lsp.ResponseError(InvalidRequest, 'The server is already initialized.');
  }
  return phase === 'new' ? new Lsp.ResponseError(ServerNotInitialized, 'The server is not initialized.') : undefined;
}

/** On standard input and output. A request out of turn gets an error, and such a notification is dropped. */
export function connect(): Lsp.Connection {
  const writer = new Lsp.StreamMessageWriter(process.stdout);
  let phase: Phase = 'new';
  const handleMessage: Lsp.MessageStrategy['handleMessage'] = (message, handle) => {
    if (Lsp.Message.isNotification(message) && phase !== 'serving' && message.method !== 'exit') return;
    if (Lsp.Message.isRequest(message)) {
      const error = objection(phase, message.method)?.toJson();
      if (error) return void writer.write({ jsonrpc: '2.0', id: message.id, error } as Lsp.ResponseMessage);
      phase = message.method === 'shutdown' ? 'shutDown' : 'serving';
    }
    handle(message);
  };
  for (const event of ['end', 'close']) process.stdin.on(event, () => process.exit(phase === 'shutDown' ? 0 : 1));
  const reader = new Lsp.StreamMessageReader(process.stdin);
  return Lsp.createConnection(reader, writer, { messageStrategy: { handleMessage } });
}
