/** Runs a WASI command in a `@wasmer/sdk` sandbox that has copies of the granted folders and no network. */
import type { Process, Wasmer } from '@wasmer/sdk/node';
import { FILES, needs, NETWORK } from '../../sandbox/capabilities.js';
import { failed, messageOf, Refusal } from '../../diagnostics.js';
import type { Ending, Io, Stream, World } from '../../types.js';
import { trapped } from '../wasm-engine.js';
import { foreignImports } from '../wasm-module.js';
import type { FileGrant } from '../../sandbox/node/grant.js';
import { Mirror } from './mirror.js';

interface Surroundings extends Pick<World, 'args' | 'env'>, Pick<Io, 'write'> {
  readonly files?: FileGrant;
  read(): Promise<Uint8Array>;
}

let client: Wasmer | undefined;

/** Wasmer's workers do not survive such a module, so it never gets to see one. */
function refuseForeignImports(module: WebAssembly.Module): void {
  if (needs(module, NETWORK)) {
    throw new Refusal('this program uses `Http`, and Wasmer has no network', 'Use `--engine wasm`.');
  }
  const names = foreignImports(module).map(({ module, name }) => `\`${module}.${name}\``);
  if (names.length === 0) return;
  const hint = 'Use `--engine wasm`, which takes externs from `--host FILE.mjs`.';
  throw new Refusal(`Wasmer supplies only WASI, and this program needs ${names.join(', ')}`, hint);
}

function mirrorFor(module: WebAssembly.Module, files: FileGrant | undefined): Mirror | undefined {
  if (!needs(module, FILES)) return undefined;
  if (!files) throw new Refusal(FILES.message, FILES.hint);
  if (files.only) return new Mirror({ ...files, only: files.only });
  const hint = 'Name each with `--dir DIR`, or in the JavaScript API as `files: [...]`.';
  throw new Refusal('this program uses `File`, and Wasmer sees only the folders that it is given', hint);
}

async function feed(stdin: NonNullable<Process['stdin']>, read: Surroundings['read']): Promise<void> {
  for (let chunk = await read(); chunk.length > 0; chunk = await read()) await stdin.write(chunk);
  await stdin.close();
}

async function endingOf(guest: Process): Promise<Ending> {
  try {
    return { status: (await guest.wait({ check: false })).exitCode };
  } catch (error) {
    const [firstLine] = messageOf(error).split('\n');
    return trapped(firstLine.replace(/^.*RuntimeError: (js: )?/, ''), messageOf(error));
  }
}

export async function runOnWasmer(
  bytes: Uint8Array,
  module: WebAssembly.Module,
  around: Surroundings,
): Promise<Ending> {
  refuseForeignImports(module);
  const mirror = mirrorFor(module, around.files);
  const sdk = await import('@wasmer/sdk/node');
  client ??= new sdk.Wasmer({ cache: false });
  const imports = WebAssembly.Module.imports(module).map(({ name }) => name);
  const program = await client.packages.load(bytes).catch((error: unknown) => {
    throw sdk.WasmerError.is(error) ? new Refusal(`Wasmer cannot load this module: ${error.message}`) : error;
  });
  const sandbox = await client.sandboxes.create({ packages: [program], network: { mode: 'disabled' } });
  try {
    await mirror?.copyInto(sandbox.fs);
    // A program that never reads leaves standard input to whoever comes after it.
    const stdin = imports.includes('fd_read') ? 'pipe' : 'closed';
    const command = sandbox.command(program, around.args, { env: { ...around.env, ...mirror?.env } });
    const guest = await command.spawn({ stdin, stdout: 'pipe', stderr: 'pipe' });
    // Writing fails once the program has ended without reading everything, which is its right.
    if (guest.stdin) feed(guest.stdin, around.read).catch(() => {});
    const forward = async (stream: Stream): Promise<void> => {
      for await (const chunk of guest[stream] ?? []) around.write(stream, chunk);
    };
    const [ending] = await Promise.all([endingOf(guest), forward('stdout'), forward('stderr')]);
    const faults = (await mirror?.copyBack(sandbox.fs)) ?? [];
    return faults.length > 0 ? failed(faults.join('\n')) : ending;
  } finally {
    await sandbox.close();
  }
}
