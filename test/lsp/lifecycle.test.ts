import { expect, test } from 'vitest';
import { project } from '../harness/cli.js';
import { Client } from './client.js';

const [SERVER_NOT_INITIALIZED, INVALID_REQUEST, METHOD_NOT_FOUND] = [-32002, -32600, -32601];

test('requests out of turn get the errors that the protocol names, and such notifications are dropped', async () => {
  const client = new Client(project({ 'A.th': 'capsule A { saved = 1 }' }).folder);
  const { connection } = client;
  const outline = (): Promise<unknown> => client.ask('documentSymbol', 'A.th');
  const textDocument = { uri: client.uri('A.th'), version: 1, languageId: 'theta', text: 'capsule Early {}' };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await expect(outline()).rejects.toMatchObject({ code: SERVER_NOT_INITIALIZED });
  await expect(connection.sendRequest('shutdown')).rejects.toMatchObject({ code: SERVER_NOT_INITIALIZED });
  await client.start();
  expect(await outline()).toMatchObject([{ name: 'A' }]);
  await expect(client.start()).rejects.toMatchObject({ code: INVALID_REQUEST });
  await expect(connection.sendRequest('guess')).rejects.toMatchObject({ code: METHOD_NOT_FOUND });
  await connection.sendRequest('shutdown');
  await expect(outline()).rejects.toMatchObject({ code: INVALID_REQUEST });
  await expect(connection.sendRequest('shutdown')).rejects.toMatchObject({ code: INVALID_REQUEST });
  expect(await client.exit()).toBe(0);
});

test('an exit without a shutdown has the status 1', async () => {
  expect(await new Client(project().folder).exit()).toBe(1);
});

test('the server ends when its input does', async () => {
  expect(await project().theta('lsp')).toEqual({ status: 1, stdout: '', stderr: '' });
});
