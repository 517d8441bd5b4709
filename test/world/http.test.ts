import { once } from 'node:events';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { compile, ENGINES, run, type RunOptions } from '../../stage0/host/index.js';
import { mainOf, outcomeOf, project } from '../harness/cli.js';
import { selfSigned } from './certificate.js';
import { closedAddress, startServer } from './server.js';

const { address, server, paths } = await startServer();
const elsewhere = await startServer();
const certificates = [selfSigned(), selfSigned({ address: [127, 0, 0, 2] }), selfSigned({ daysLeft: -1 })];
const [secure, misnamed, expired] = await Promise.all(certificates.map((each) => startServer(each)));

const reply = (query: Record<string, string>) => `${address}/reply?${new URLSearchParams(query)}`;
const ok = (status: number, body: unknown, headers = {}) => ({ value: { status, body, headers } });
const failure = (reason: string) => ({ error: expect.stringContaining(reason) });
/** The answer of `/seen` to a request with this method, body or headers. `undefined` is a header that is absent. */
const seen = (parts: Record<string, string | undefined>) => ok(200, expect.toSatisfy((body: string) =>
  Object.entries(parts).every(([name, value]) => JSON.parse(body)[name] === value), JSON.stringify(parts)));

type Step = [request: string | object, answer: object];
const inputOf = (steps: Step[]) =>
  steps.map(([line]) => (typeof line === 'string' ? line : JSON.stringify(line))).join('\n');

function expectOutcome(steps: Step[], { status, stdout, stderr }: { status: unknown; stdout: string; stderr: string }) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: 'started' });
  expect(stdout.trimEnd().split('\n').map((line) => JSON.parse(line))).toMatchObject(steps.map((step) => step[1]));
}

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
  const expectAnswers = async (steps: Step[]) =>
    expectOutcome(steps, await client({ engine, network: true, stdin: inputOf(steps) }));
  const url = `${address}/echo`;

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
    [`get ${reply({ status: '407', hex: '6e6f' })}`, ok(407, 'no')],
    [`get ${reply({ status: '302' })}`, ok(302, '')],
  ]));

  test('a body is decoded by its byte-order mark, else by its charset', () => expectAnswers([
    ['efbbbfc3a9', 'latin1', 'é'],
    ['fffee900', 'utf-8', 'é'],
    ['feff00e9', 'utf-16le', 'é'],
    ['8092', 'windows-1252', '€’'],
    ['c3a9ff', 'unknown', 'é\uFFFD'],
  ].map(([hex, charset, text]) =>
    [`get ${reply({ hex, 'content-type': `text/plain; charset=${charset}` })}`, ok(200, text)])));

  test('bytes go and come unchanged', async () => {
    const zipped = reply({ 'hex': gzipSync(Buffer.of(255, 0)).toString('hex'), 'content-encoding': 'gzip' });
    const sources = { 'Main.th': mainOf(`System.orFail((() -> {
      mirror = @Http.Request { url: '${address}/mirror', method: 'PUT' }
      answer = Http.requestBinary(mirror, Bytes.fromList([254, 255, 0]))?
      IO.println({ answer.body, answer.headers['x-type'], Http.getBinary('${zipped}')?.body })
      IO.println(Http.requestBinary(@Http.Request { ...mirror, body: 'too' }, Bytes.empty()))
      IO.eprintln(Http.getBinary('notes.txt'))
      @Ok(void)
    })())`) };
    const { stdout, stderr } = await run({ file: 'Main.th', sources }, { engine, network: true });
    expect(stdout).toMatch(/^{ <fe ff 00>, 'application\/octet-stream', <ff 00> }\n@Err .* as well as bytes' }\n$/);
    expect(stderr).toContain('cannot GET notes.txt: this is not an http:// or https:// URL');
  });

  test('a body is decompressed', () => {
    const coded = (coding: string, bytes: Buffer) =>
      reply({ 'hex': bytes.toString('hex'), 'content-encoding': coding });
    return expectAnswers([
      [`get ${coded('gzip', gzipSync('é'))}`, ok(200, 'é')],
      [`get ${coded('deflate', deflateSync('é'))}`, ok(200, 'é')],
      [`get ${coded('deflate', deflateRawSync('é'))}`, ok(200, 'é')],
      [`get ${coded('gzip, BR', brotliCompressSync(gzipSync('é')))}`, ok(200, 'é')],
      [{ url: coded('gzip', gzipSync('é')), method: 'HEAD' }, ok(200, '')],
      [`get ${coded('gzip', Buffer.from('plain'))}`, failure("the answer's gzip compression is damaged")],
    ]);
  });

  test('a body has its type, and headers and credentials arrive', () => {
    const url = `${address}/seen`;
    const withPassword = url.replace('//', '//zo%C3%AB:p%40ss@');
    return expectAnswers([
      [`post ${url} é`, seen({ 'content-type': 'text/plain;charset=UTF-8', 'content-length': '2' })],
      [`piped ${url}`, seen({ 'content-type': 'application/json', 'body': '{"n":1}' })],
      [{ url, method: 'PUT', body: [], headers: { 'Content-Type': 'a/b' } }, seen({ 'content-type': 'a/b' })],
      [{ url, method: 'DELETE', body: 'b' }, seen({ method: 'DELETE', body: 'b' })],
      [{ url, headers: { Host: 'site.test', a: 'é' } }, seen({ host: 'site.test', a: 'é' })],
      [`get ${withPassword}`, seen({ authorization: `Basic ${Buffer.from('zoë:p@ss').toString('base64')}` })],
      [{ url: withPassword, headers: { Authorization: 'Bearer t' } }, seen({ authorization: 'Bearer t' })],
      [{ url: withPassword, timeout: 0 }, failure(`cannot GET ${url.replace('//', '//zo%C3%AB:***@')}: `)],
    ]);
  });

  test('a redirect keeps what it may', () => {
    const headers = { cookie: 'c', host: 'site.test', a: 'b' };
    const moved = (status: string, method: string, location = '/seen') =>
      ({ url: reply({ status, location }).replace('//', '//u:p@'), method, body: 'text', headers });
    const stripped = { a: 'b', host: new URL(elsewhere.address).host, cookie: undefined, authorization: undefined };
    return expectAnswers([
      [moved('302', 'POST'), seen({ 'method': 'GET', 'body': '', 'content-type': undefined })],
      [moved('301', 'PUT'), seen({ method: 'PUT', body: 'text' })],
      [moved('303', 'PUT'), seen({ method: 'GET', body: '' })],
      [moved('307', 'POST'), seen({ ...headers, method: 'POST', body: 'text', authorization: 'Basic dTpw' })],
      [moved('308', 'POST', `${elsewhere.address}/seen`), seen(stripped)],
      [moved('302', 'POST', 'data:,a'), failure('it redirects to data:,a, which is not an http://')],
      [`get ${address}/circle`, failure('it redirects more than 20 times')],
    ]);
  });

  test('no answer is an Err', async () => {
    const closed = await closedAddress();
    await expectAnswers([
      [`get ${closed}`, { error: `cannot GET ${closed}: the connection was refused` }],
      [{ url: `${address}/silent`, timeout: 50 }, failure('it timed out after 50 ms')],
      [{ url: `${address}/stalled`, timeout: 100 }, failure('it timed out after 100 ms')],
      [`get ${address}/dropped`, failure('the server closed the connection')],
      [`get ${address}/cut`, failure('the server closed the connection')],
      [`get ${address}/garbled`, failure('the answer is not valid HTTP')],
      [`get ${secure.address}`, failure('certificate is not signed by a trusted authority')],
      [`get ${address.replace('http', 'https')}`, failure('the server may not speak HTTPS')],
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
      [{ url, method: 'PUT', body: 'é', headers: { 'content-length': '1' } }, failure('but the body has 2 bytes')],
      [{ url, method: 'PUT', headers: { 'transfer-encoding': 'chunked' } }, failure('a body is sent whole')],
      [{ url, method: 'CONNECT' }, failure('CONNECT opens a tunnel')],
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

test('HTTPS checks the certificate against the URL', async () => {
  const steps: Step[] = [
    [`post ${secure.address}/echo é`, ok(200, 'POST undefined é')],
    [`get ${reply({ status: '301', location: `${secure.address}/echo` })}`, ok(200, 'GET undefined ')],
    [{ url: `${secure.address}/seen`, headers: { host: 'site.test' } }, seen({ host: 'site.test' })],
    [`get ${misnamed.address}`, failure('certificate is for another host')],
    [`get ${expired.address}`, failure('certificate has expired')],
  ];
  const { start } = project({ 'client.wasm': wasm, 'trusted.pem': certificates.map(({ cert }) => cert).join('') });
  const child = start(['run', 'client.wasm'], { NODE_EXTRA_CA_CERTS: 'trusted.pem' });
  child.stdin.end(inputOf(steps));
  expectOutcome(steps, await outcomeOf(child));
});

test('a request lasts as long as its timeout, however long that is', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => void vi.useRealTimers());
  const steps: Step[] = [[{ url: `${address}/silent`, timeout: 900_000 }, ok(200, 'late')]];
  const running = client({ network: true, stdin: inputOf(steps) });
  const [, response] = await once(server, 'request');
  await vi.advanceTimersByTimeAsync(899_000);
  response.end('late');
  expectOutcome(steps, await running);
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
