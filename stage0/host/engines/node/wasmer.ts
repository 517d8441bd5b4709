/** Runs a WASI command in a `@wasmer/sdk` sandbox that has no network, and reaches files only through the relay. */
import type { Process, Wasmer } from '@wasmer/sdk/node';
import { failed, messageOf, Refusal } from '../../diagnostics.js';
import { FILES, needs, NETWORK } from '../../sandbox/capabilities.js';
import type { FileGrant } from '../../sandbox/node/grant.js';
import { GrantedDisk } from '../../sandbox/node/granted-disk.js';
import type { Ending, Io, Stream, World } from '../../types.js';
import { withRelay } from '../relay/guest.js';
import { type Pipes, RelayHost } from '../relay/host.js';
import { trapped } from '../wasm-engine.js';
import { foreignImports } from '../wasm-module.js';
import { prepareBinaryen } from './unpacked-binaryen.js';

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

function diskFor(files: FileGrant | undefined): GrantedDisk {
  if (!files) throw new Refusal(FILES.message, FILES.hint);
  if (files.only) return new GrantedDisk(files);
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

async function forward(guest: Process, stream: Stream, around: Surroundings): Promise<void> {
  for await (const chunk of guest[stream] ?? []) around.write(stream, chunk);
}

/** Starts a module in a sandbox of its own, which lasts until `attend` is done. */
async function inSandbox(
  wasm: Uint8Array,
  stdin: 'pipe' | 'closed',
  { args, env }: Surroundings,
  attend: (guest: Process) => Promise<Ending>,
): Promise<Ending> {
  const sdk = await import('@wasmer/sdk/node');
  client ??= new sdk.Wasmer({ cache: false });
  const program = await client.packages.load(wasm).catch((error: unknown) => {
    throw sdk.WasmerError.is(error) ? new Refusal(`Wasmer cannot load this module: ${error.message}`) : error;
  });
  const sandbox = await client.sandboxes.create({ packages: [program], network: { mode: 'disabled' } });
  try {
    return await attend(await sandbox.command(program, args, { env }).spawn({ stdin, stdout: 'pipe', stderr: 'pipe' }));
  } finally {
    await sandbox.close();
  }
}

function runWithoutFiles(bytes: Uint8Array, module: WebAssembly.Module, around: Surroundings): Promise<Ending> {
  // A program that never reads leaves standard input to whoever comes after it.
  const reads = WebAssembly.Module.imports(module).some(({ name }) => name === 'fd_read');
  return inSandbox(bytes, reads ? 'pipe' : 'closed', around, async (guest) => {
    // Writing fails once the program has ended without reading everything, which is its right.
    if (guest.stdin) feed(guest.stdin, around.read).catch(() => {});
    const forwarded = [forward(guest, 'stdout', around), forward(guest, 'stderr', around)];
    return (await Promise.all([endingOf(guest), ...forwarded]))[0];
  });
}

async function runWithFiles(bytes: Uint8Array, module: WebAssembly.Module, around: Surroundings): Promise<Ending> {
  const files = diskFor(around.files);
  await prepareBinaryen();
  const { wasm, calls } = await withRelay(bytes);
  return inSandbox(wasm, 'pipe', around, async (guest) => {
    const pipes: Pipes = {
      fromGuest: guest.stderr![Symbol.asyncIterator](),
      toGuest: (data) => guest.stdin!.write(data),
    };
    const served = new RelayHost(module, pipes, { ...around, files }).serve(calls).catch(async (error: unknown) => {
      // A guest whose commands end traps, so this stops it.
      await guest.stdin!.close();
      return failed(messageOf(error));
    });
    const [ending, failure] = await Promise.all([endingOf(guest), served, forward(guest, 'stdout', around)]);
    return failure ?? ending;
  }).finally(() => files.closeAll());
}

export async function runOnWasmer(
  bytes: Uint8Array,
  module: WebAssembly.Module,
  around: Surroundings,
): Promise<Ending> {
  refuseForeignImports(module);
  return (needs(module, FILES) ? runWithFiles : runWithoutFiles)(bytes, module, around);
}
