import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { ENGINES } from '../../stage0/host/index.js';
import { mainOf, outcomeOf, project, THETA } from '../harness/cli.js';

describe.each(ENGINES)('%s', (engine) => {
  const args = ['run', '--engine', engine, 'a.th'];

  test('shows a prompt before it waits for input', async () => {
    const body = "{ IO.print('? '); IO.println(IO.readLine()); IO.readLine() }";
    const child = project({ 'a.th': mainOf(body) }).start(args);
    const outcome = outcomeOf(child);
    await once(child.stdout, 'data');
    const bytes = Buffer.from('é\r\n');
    child.stdin.write(bytes.subarray(0, 1));
    setTimeout(() => child.stdin.end(bytes.subarray(1)), 50);
    expect(await outcome).toEqual({ status: 0, stdout: "? @Some { value: 'é' }\n:none\n", stderr: '' });
  });

  test('ends although its input stays open', async () => {
    const child = project({ 'a.th': mainOf('IO.readLine()') }).start(args);
    child.stdin.write('x\n');
    expect(await outcomeOf(child)).toMatchObject({ status: 0, stdout: "@Some { value: 'x' }\n" });
  });

  test('ends quietly when its output is closed', async () => {
    const yes = "capsule Main {\n  main<Void> = () -> { IO.println('y'); main() }\n}";
    const child = project({ 'a.th': yes }).start(args);
    const outcome = outcomeOf(child);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await outcome).toMatchObject({ status: 0, stderr: '' });
  });

  test('loses nothing of a large output that ends in an error', async () => {
    const body = "{ IO.print(String.repeat('é😀', 300_000)); assert(false, 'no') }";
    const { status, stdout, stderr } = await project({ 'a.th': mainOf(body) }).theta(...args);
    expect(stdout === 'é😀'.repeat(300_000)).toBe(true);
    expect({ status, stderr }).toEqual({ status: 70, stderr: expect.stringMatching(/^error: no\n {2}at a.th:2:/) });
  });
});

test('the program itself may come from a pipe', async () => {
  const { launch } = project({ 'a.th': mainOf('6 * 7') });
  const child = launch('sh', ['-c', 'cat a.th | "$@"', 'sh', process.execPath, THETA, 'run', '/dev/stdin']);
  expect(await outcomeOf(child)).toEqual({ status: 0, stdout: '42\n', stderr: '' });
});

// Wasmer gives the two outputs as separate pipes, whose order is lost.
test.each(['interp', 'wasm'])('%s keeps the order of the two outputs', async (engine) => {
  const { launch } = project({ 'a.th': mainOf('List.each([1, 2, 3], n -> { IO.print(n); IO.eprintln(-n) })') });
  const child = launch('sh', ['-c', '"$@" 2>&1', 'sh', process.execPath, THETA, 'run', '--engine', engine, 'a.th']);
  expect((await outcomeOf(child)).stdout).toBe('1-1\n2-2\n3-3\n');
});
