/** The guest's half of the relay that `protocol.ts` describes: replaces a module's file imports with stubs. */
import type Binaryen from 'binaryen';
import { Refusal } from '../../diagnostics.js';
import { loadBinaryen } from '../../driver/load-binaryen.js';
import { WASI_MODULE } from '../../sandbox/wasi.js';
import { Command, COMMAND_SIZE, isRelayed, MOST_ARGUMENTS, REQUEST_SIZE } from './protocol.js';

export interface RelayingModule {
  readonly wasm: Uint8Array;
  /** The names of the relayed calls, by the index that a request gives. */
  readonly calls: readonly string[];
}

/** The calls that the stubs still make to Wasmer. All three take four 32-bit words. */
const NATIVE_CALLS = ['fd_read', 'fd_write', 'poll_oneoff'];

/** When a call goes straight to Wasmer: a write to standard output, and a wait for one clock, which is a sleep. */
const NATIVE_WHEN: Readonly<Record<string, string | undefined>> = {
  fd_write: '(i32.eq (local.get 0) (i32.const 1))',
  poll_oneoff: `(if (result i32) (i32.eq (local.get 2) (i32.const 1))
    (then (i32.eqz (i32.load8_u offset=8 (local.get 0))))
    (else (i32.const 0)))`,
};

/** Where requests and commands pass through memory, clear of the 48 bytes that `$relay:transfer` borrows. */
const MESSAGE = 64;

/** A call to Wasmer costs time for all the bytes that it is offered, however few of them the pipe takes. */
const CHUNK_SIZE = 65536;

const times = (count: number, text: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => text(i)).join(' ');

/** No part of memory is known to be free, so the stubs borrow some and put its bytes back. */
function borrowing(address: string, size: number, body: string): string {
  const words = Math.ceil(size / 8);
  return `${times(words, (i) => `(local.set $saved${i} (i64.load offset=${8 * i} ${address}))`)}
    ${body}
    ${times(words, (i) => `(i64.store offset=${8 * i} ${address} (local.get $saved${i}))`)}`;
}

const SAVED_WORDS = times(REQUEST_SIZE / 8, (i) => `(local $saved${i} i64)`);

/** Sends a part of memory to the host, or fills it from there. The `iovec` goes where the bytes being moved are not. */
const TRANSFER = `
  (func $relay:transfer (param $sends i32) (param $at i32) (param $left i32)
    (local $iovec i32) (local $count i32) (local $error i32) ${SAVED_WORDS}
    (loop $more
      (if (i32.eqz (local.get $left)) (then (return)))
      (local.set $iovec (i32.const 0))
      (local.set $count (i32.const ${CHUNK_SIZE}))
      (if (i32.lt_u (local.get $at) (i32.const 16))
        (then (local.set $iovec (i32.const 32)) (local.set $count (i32.const 16))))
      (if (i32.lt_u (local.get $left) (local.get $count)) (then (local.set $count (local.get $left))))
      ${borrowing('(local.get $iovec)', 12, `
        (i32.store (local.get $iovec) (local.get $at))
        (i32.store offset=4 (local.get $iovec) (local.get $count))
        (local.set $count (i32.add (local.get $iovec) (i32.const 8)))
        (local.set $error (if (result i32) (local.get $sends)
          (then (call $relay:fd_write (i32.const 2) (local.get $iovec) (i32.const 1) (local.get $count)))
          (else (call $relay:fd_read (i32.const 0) (local.get $iovec) (i32.const 1) (local.get $count)))))
        (local.set $count (i32.load (local.get $count)))`)}
      (if (i32.or (local.get $error) (i32.eqz (local.get $count))) (then (unreachable)))
      (local.set $at (i32.add (local.get $at) (local.get $count)))
      (local.set $left (i32.sub (local.get $left) (local.get $count)))
      (br $more)))`;

const REQUEST = `
  (func $relay:request (param $call i32) ${times(MOST_ARGUMENTS, (i) => `(param $argument${i} i64)`)} (result i32)
    (local $command i32) (local $at i32) (local $length i32) ${SAVED_WORDS}
    ${borrowing(`(i32.const ${MESSAGE})`, REQUEST_SIZE, `
      (i32.store (i32.const ${MESSAGE}) (local.get $call))
      (i32.store (i32.const ${MESSAGE + 4}) (memory.size))
      ${times(MOST_ARGUMENTS, (i) => `(i64.store (i32.const ${MESSAGE + 8 + 8 * i}) (local.get $argument${i}))`)}
      (call $relay:transfer (i32.const 1) (i32.const ${MESSAGE}) (i32.const ${REQUEST_SIZE}))`)}
    (loop $commands (result i32)
      ${borrowing(`(i32.const ${MESSAGE})`, COMMAND_SIZE, `
        (call $relay:transfer (i32.const 0) (i32.const ${MESSAGE}) (i32.const ${COMMAND_SIZE}))
        (local.set $command (i32.load (i32.const ${MESSAGE})))
        (local.set $at (i32.load (i32.const ${MESSAGE + 4})))
        (local.set $length (i32.load (i32.const ${MESSAGE + 8})))`)}
      (if (i32.eq (local.get $command) (i32.const ${Command.return})) (then (return (local.get $at))))
      (call $relay:transfer
        (i32.eq (local.get $command) (i32.const ${Command.load})) (local.get $at) (local.get $length))
      (br $commands)))`;

function stub(index: number, call: string, parameters: readonly string[]): string {
  const argument = (i: number): string => {
    if (i >= parameters.length) return '(i64.const 0)';
    return parameters[i] === 'i64' ? `(local.get ${i})` : `(i64.extend_i32_u (local.get ${i}))`;
  };
  const native = `(return (call $relay:${call} ${times(4, (i) => `(local.get ${i})`)}))`;
  return `(func $stub${index} (param ${parameters.join(' ')}) (result i32)
    ${NATIVE_WHEN[call] ? `(if ${NATIVE_WHEN[call]} (then ${native}))` : ''}
    (call $relay:request (i32.const ${index}) ${times(MOST_ARGUMENTS, argument)}))`;
}

function parametersOf(binaryen: typeof Binaryen, { base, params, results }: Binaryen.FunctionInfo): string[] {
  const { i32, i64 } = binaryen;
  const types = binaryen.expandType(params);
  const isSound = NATIVE_CALLS.includes(base ?? '')
    ? params === binaryen.createType([i32, i32, i32, i32])
    : types.length <= MOST_ARGUMENTS && types.every((type) => type === i32 || type === i64);
  if (!isSound || results !== i32) throw new Refusal(`this module imports WASI's \`${base}\` with the wrong type`);
  return types.map((type) => (type === i64 ? 'i64' : 'i32'));
}

/** Gives the calls' names. Binaryen links functions by name, so a stub with an import's name gets its calls. */
function replaceImports(binaryen: typeof Binaryen, module: Binaryen.Module): string[] {
  const imports = Array.from({ length: module.getNumFunctions() }, (_, i) => module.getFunctionByIndex(i))
    .map((each) => binaryen.getFunctionInfo(each))
    .filter((each) => each.module === WASI_MODULE && isRelayed(each.base ?? ''));
  const calls = imports.map(({ base }) => base ?? '');
  const memoryName = new TextEncoder().encode(binaryen.getExportInfo(module.getExport('memory')).value);
  const stubs = binaryen.parseText(`(module
    ${NATIVE_CALLS.map((call) => `(import "" "" (func $relay:${call} (param i32 i32 i32 i32) (result i32)))`).join(' ')}
    (memory $"${[...memoryName].map((byte) => `\\${byte.toString(16).padStart(2, '0')}`).join('')}" 1)
    ${TRANSFER}
    ${REQUEST}
    ${imports.map((each, i) => stub(i, calls[i], parametersOf(binaryen, each))).join('\n')})`);
  const copy = (from: string, to: string): void => {
    const { params, results, vars, body } = binaryen.getFunctionInfo(stubs.getFunction(from));
    module.addFunction(to, params, results, vars, module.copyExpression(body));
  };
  for (const call of NATIVE_CALLS) {
    const { params, results } = binaryen.getFunctionInfo(stubs.getFunction(`relay:${call}`));
    module.addFunctionImport(`relay:${call}`, WASI_MODULE, call, params, results);
  }
  for (const name of ['relay:transfer', 'relay:request']) copy(name, name);
  imports.forEach(({ name }, i) => {
    module.removeFunction(name);
    copy(`stub${i}`, name);
  });
  stubs.dispose();
  return calls;
}

export async function withRelay(wasm: Uint8Array): Promise<RelayingModule> {
  const binaryen = await loadBinaryen();
  const { Features: Feature } = binaryen;
  // What Node 20 runs. With `Features.All`, Binaryen would write encodings that it rejects.
  const features =
    Feature.MutableGlobals | Feature.NontrappingFPToInt | Feature.SignExt | Feature.TailCall | Feature.SIMD128 |
    Feature.BulkMemory | Feature.BulkMemoryOpt | Feature.Multivalue | Feature.ReferenceTypes | Feature.Atomics |
    Feature.ExceptionHandling | Feature.ExtendedConst | Feature.CallIndirectOverlong;
  // Binaryen's types declare a `readBinaryWithFeatures` that does not exist, in place of this parameter.
  const module = (binaryen.readBinary as typeof binaryen.readBinaryWithFeatures)(wasm, features);
  // The setting is global. It keeps the functions' names, for the trace of a run-time error.
  const keptNames = binaryen.getDebugInfo();
  binaryen.setDebugInfo(true);
  try {
    const calls = replaceImports(binaryen, module);
    return { wasm: module.emitBinary(), calls };
  } finally {
    binaryen.setDebugInfo(keptNames);
    module.dispose();
  }
}
