/** Files and standard streams carry `Bytes` unchanged. */
import fs from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { ENGINES } from '../../stage0/host/index.js';
import { mainOf, project } from '../harness/cli.js';

/** Every byte, over several reads, after a byte-order mark. */
const DATA = Buffer.concat([Buffer.from('\uFEFF'), Buffer.from(Array.from({ length: 200_000 }, (_, i) => i * 7))]);

const COPY = mainOf(`System.orFail((() -> {
    _ = IO.readLine()
    _ = IO.readLine()
    Bytes.writeOutput(Bytes.join([Bytes.readInput(), Bytes.readInput()]))
    data = File.readBinary('in.bin')?
    File.writeBinary('out.bin', Bytes.take(data, 1000))?
    File.appendBinary('out.bin', Bytes.drop(data, 1000))?
    File.writeBinary('/dev/stdout', Bytes.fromList([255]))?
    Bytes.writeError(Bytes.fromList([254]))
    IO.eprint(File.readBinary('absent.bin'))
    @Ok(void)
  })())`);

test.each(ENGINES)('on %s', async (engine) => {
  const { folder, start } = project({ 'Main.th': COPY, 'in.bin': DATA });
  const child = start(['run', '--engine', engine, '--dir', '.', 'Main.th']);
  child.stdin.end(Buffer.concat([Buffer.from('é\n\n'), DATA]));
  const [stdout, stderr] = await Promise.all([buffer(child.stdout), buffer(child.stderr)]);
  expect(stderr.toString('latin1'))
    .toBe("\xFE@Err { error: 'cannot read absent.bin: there is no such file or folder' }");
  expect(stdout.equals(Buffer.concat([DATA, Buffer.of(255)]))).toBe(true);
  expect(fs.readFileSync(join(folder, 'out.bin')).equals(DATA)).toBe(true);
});
