/** Source files and standard input as editors, Windows and pipes give them. */
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { check, compile, ENGINES, run, type RunOptions } from '../../stage0/host/index.js';
import { mainOf, project } from '../harness/cli.js';

const MAIN = `link Detail
capsule Main {
\tmain = () -> {
\t\tIO.println(String.codePoints(\`é
😀\`))
\t\tDetail.item(3) // 😀
\t}
}`;

/** The index follows an astral character and a tab, each of which is one column. */
const detail = (index: string): string => `/// Über\ncapsule Detail {\n\titem = (n<Number>) -> ['é😀'][${index}]\n}`;
const INDEX_PLACE = { line: 3, column: 31 };

const utf16 = (text: string): Buffer => Buffer.from(`\uFEFF${text}`, 'utf16le');
const windows = (text: string): string => `${text}\n`.replaceAll('\n', '\r\n');

const SAVERS: Record<string, (text: string) => string | Uint8Array> = {
  'with no final newline': (text) => text,
  'with a byte-order mark and CRLF': (text) => `\uFEFF${windows(text)}`,
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'as UTF-16 with CRLF': (text) => utf16(windows(text)),
  'as big-endian UTF-16': (text) => utf16(text).swap16(),
};

describe.each(Object.entries(SAVERS))('a program saved %s', (_, save) => {
  const saved = (index: string) => {
    const { folder } = project({ 'mes données/à faire.th': save(MAIN), 'mes données/Detail.th': save(detail(index)) });
    return { folder, file: 'mes données/à faire.th', entry: 'main' };
  };
  const file = 'mes données/Detail.th';

  test('has its compile errors in the right place', async () => {
    for (const mistake of ['unknown', '§']) {
      expect((await check(saved(mistake))).diagnostics).toMatchObject([{ file, place: INDEX_PLACE }]);
    }
    expect((await run(saved('§'), { check: false })).diagnostics).toMatchObject([{ file, place: INDEX_PLACE }]);
  });

  test('runs, and fails in the same place, on every engine', async () => {
    const program = saved('n');
    const { wasm } = await compile(program);
    for (const engine of ENGINES) {
      const { stdout, failure } = await run(engine === 'interp' ? program : { wasm: wasm! }, { engine });
      expect(stdout).toBe('[233, 10, 128512]\n');
      expect(failure?.trace[0].location).toMatchObject({ file, line: 3, column: 24 });
    }
  });
});

test.each([
  ['curly quotes', mainOf('‘hello’'), /curly/i, 16],
  ['curly double quotes', mainOf('“hello”'), /curly/i, 16],
  ['a no-break space', mainOf('1\u00A0+ 2'), /no-break space/i, 17],
  ['Windows-1252', Buffer.from(mainOf("'café'"), 'latin1'), /Windows-1252/, 20],
])('a file with %s gets one error that names the cause', async (_, content, cause, column) => {
  const { diagnostics } = await check(join(project({ 'a.th': content }).folder, 'a.th'));
  expect(diagnostics).toMatchObject([{ place: { line: 2, column } }]);
  expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toMatch(cause);
});

const READER = `capsule Main {
  summary = (text<String>) -> if (String.length(text) > 99) \`\${String.length(text)} long\` else show(text)
  lines<Void> = () -> match IO.readLine() { @Some(line) -> { IO.println(summary(line)); lines() }, :none -> void }
  main = () -> if (System.args() == ['lines']) lines() else IO.println(summary(IO.readAll()))
}`;

async function* trickle(bytes: Uint8Array): AsyncIterable<Uint8Array> {
  for (const byte of bytes) yield await pause(1, Uint8Array.of(byte));
}

const bytes = (text: string): Buffer => Buffer.from(text, 'latin1');

/** The input, its lines, and all of it. */
const INPUTS: [string, Buffer, string[], string][] = [
  ['nothing', bytes(''), [], "''"],
  ['CRLF and CR', bytes('a\r\n\r\nb\rc\r'), ["'a'", "''", "'b\\rc\\r'"], "'a\\r\\n\\r\\nb\\rc\\r'"],
  ['a byte-order mark', Buffer.from('\uFEFFé\n\uFEFF😀'), ["'é'", "'\uFEFF😀'"], "'é\\n\uFEFF😀'"],
  ['only a byte-order mark', Buffer.from('\uFEFF'), [], "''"],
  ['invalid UTF-8', bytes('caf\xE9\n\xED\xA0\x80\0\xF0\x9F'), ["'caf�'", "'���\\u{0}�'"], "'caf�\\n���\\u{0}�'"],
  ['a 10 MB line', Buffer.from(`${'é'.repeat(5e6)}\r\nx`), ['5000000 long', "'x'"], '5000003 long'],
];

describe.each(ENGINES)('standard input on %s', (engine) => {
  const source = { file: 'a.th', sources: { 'a.th': READER }, entry: 'main' };
  let wasm: Uint8Array;
  beforeAll(async () => void (wasm = (await compile(source)).wasm!));
  const read = async (how: string, stdin: RunOptions['stdin']): Promise<string[]> => {
    const { stdout } = await run(engine === 'interp' ? source : { wasm }, { engine, stdin, args: [how] });
    return stdout.split('\n').slice(0, -1);
  };

  test.each(INPUTS)('%s', async (_, input, lines, all) => {
    expect(await read('lines', input)).toEqual(lines);
    expect(await read('all', input)).toEqual([all]);
    if (input.length < 100) expect(await read('lines', trickle(input))).toEqual(lines);
  });
});
