import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { compile, ENGINES, run, type RunOptions } from '../../stage0/host/index.js';
import { mainOf } from '../harness/cli.js';
import { closedAddress, startServer } from './server.js';

const { address, server, paths } = await startServer();

/** Sends the request on each line of standard input. */
const CLIENT = `capsule Main {
  struct Parameters { url<String>, method<Symbol>, body<Dict<Number>> }

  send = (line<String>) -> match String.words(line) {
    ['get', url] -> Http.get(url)
    ['post', url, body] -> Http.post(url, body)
    ['struct', url] -> Http.request(@Http.Request { url, method: 'patch', headers: { 'X-Note': 'hi' } })
    ['piped', url] -> @Parameters(url, :PUT, { n: 1 }) => Json.encodeStruct() => Http.request()
    _ -> Http.request(line)
  }

  main = () -> {
    IO.eprint('started')
    List.each(String.lines(IO.readAll()), line -> IO.println(Json.encodeStruct(send(line))))
  }
}`;
const source = { file: 'Main.th', sources: { 'Main.th': CLIENT } };
const wasm = (await compile(source, { debug: true })).wasm!;
const client = (options: RunOptions) => run(options.engine === 'interp' ? source : { wasm }, options);

describe.each(['interp', 'wasm'] as const)('%s', (engine) => {
  async function expectAnswers(steps: [string | object, object][]) {
    const stdin = steps.map(([line]) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');
    const { status, stdout, stderr } = await client({ engine, network: true, stdin });
    expect({ status, stderr }).toEqual({ status: 0, stderr: 'started' });
    expect(stdout.trimEnd().split('\n').map((line) => JSON.parse(line))).toMatchObject(steps.map((step) => step[1]));
  }
  const url = `${address}/echo`;
  const ok = (status: number, body: string, headers = {}) => ({ value: { status, body, headers } });
  const failure = (reason: string) => ({ error: expect.stringContaining(reason) });

  test('any answer is Ok', () => expectAnswers([
    [`get ${url}`, ok(200, 'GET undefined ')],
    [`post ${url} é😀`, ok(200, 'POST undefined é😀')],
    [`struct ${url}`, ok(200, 'PATCH hi ')],
    [`piped ${url}`, ok(200, 'PUT undefined {"n":1}')],
    [{ url, method: null, headers: { 'x-note': 'n' }, timeout: 1e12, other: 1 }, ok(200, 'GET n ')],
    [`get ${address}/moved`, ok(200, 'GET undefined ')],
    [`get ${address}/absent`, ok(404, 'nothing here')],
    [`get ${address}/latin1`, ok(200, 'é')],
    [`get ${address}/headers`, ok(204, '', { 'x-two': 'a, b', 'set-cookie': 'c=1\nd=2' })],
  ]));

  test('no answer is an Err', async () => {
    const closed = await closedAddress();
    await expectAnswers([
      [`get ${closed}`, { error: `cannot GET ${closed}: the connection was refused` }],
      [{ url: `${address}/silent`, timeout: 50 }, failure('it timed out after 50 ms')],
      [{ url: `${address}/stalled`, timeout: 100 }, failure('it timed out after 100 ms')],
      [`get ${address}/dropped`, failure('the server closed the connection')],
    ]);
  });

  test('a faulty request is not sent', async () => {
    const url = `${address}/never`;
    await expectAnswers([
      [{ url, headers: { a: 'b\r\nc: d' } }, failure("the header 'a' holds a line break")],
      [{ url, headers: { a: 'b\n' } }, failure('holds a line break')],
      [{ url, headers: { 'a\nb': 'c' } }, failure('holds a line break')],
      [{ url, headers: { 'a b': 'c' } }, failure("'a b' is not a header's name")],
      [{ url, headers: { a: '😀' } }, failure('a character that HTTP cannot carry')],
      [{ url, headers: { a: 1 } }, failure('headers must be an object of strings')],
      [{ url: `${url}\n` }, failure('the URL holds a line break')],
      [{ url, method: 'GET /' }, failure('this is not a method')],
      [{ url, body: 'b' }, failure('a GET request cannot have a body')],
      [{ url, timeout: 0 }, failure('the timeout must be above 0')],
      ['get data:,text', failure('this is not an http:// or https:// URL')],
      ['[]', failure('the request is not a JSON object')],
      ['{', failure('the request is not JSON')],
    ]);
    expect(paths).not.toContain('/never');
  });

  test('stopping the program ends its request', async () => {
    const stopper = new AbortController();
    const running = client({ engine, network: true, stdin: `get ${address}/silent`, signal: stopper.signal });
    const [, response] = await once(server, 'request');
    stopper.abort(new Error('enough'));
    await Promise.all([expect(running).rejects.toThrow('enough'), once(response, 'close')]);
  });
});

test.each(ENGINES)('%s says before the start that it has no network', async (engine) => {
  const { status, stderr, diagnostics } = await client({ engine, network: engine === 'wasmer' });
  expect([status, stderr, diagnostics[0].message]).toEqual([1, '', expect.stringMatching(/uses `Http`.* network/)]);
});

test('only a program that makes requests imports more than WASI', async () => {
  const foreign = (bytes: Uint8Array) => WebAssembly.Module.imports(new WebAssembly.Module(new Uint8Array(bytes)))
    .filter(({ module }) => module !== 'wasi_snapshot_preview1').map(({ module, name }) => `${module}.${name}`);
  const idle = await compile({ file: 'Main.th', sources: { 'Main.th': mainOf("@Http.Request('').timeout") } });
  expect([foreign(wasm), foreign(idle.wasm!)]).toEqual([['Theta.Http.fetch'], []]);
});
