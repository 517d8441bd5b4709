/** Small WASI modules, for testing the engines apart from the compiler. */
import binaryen from 'binaryen';

const TWO = '(param i32 i32) (result i32)';
const FOUR = '(param i32 i32 i32 i32) (result i32)';

/** `$put` writes a stretch of memory. `out\n` stands at 16, `err\n` at 20, and memory is free from 1024. */
export function moduleOf(body: string, { imports = '', functions = '' } = {}): Uint8Array {
  const module = binaryen.parseText(`(module
    (import "wasi_snapshot_preview1" "fd_write" (func $write ${FOUR}))
    (import "wasi_snapshot_preview1" "fd_read" (func $read ${FOUR}))
    (import "wasi_snapshot_preview1" "args_sizes_get" (func $args_sizes ${TWO}))
    (import "wasi_snapshot_preview1" "args_get" (func $args ${TWO}))
    (import "wasi_snapshot_preview1" "environ_sizes_get" (func $environ_sizes ${TWO}))
    (import "wasi_snapshot_preview1" "environ_get" (func $environ ${TWO}))
    (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
    ${imports}
    (memory (export "memory") 1)
    (data (i32.const 16) "out\\nerr\\n")
    (func $put (param $to i32) (param $address i32) (param $length i32)
      (loop $rest
        (i32.store (i32.const 0) (local.get $address))
        (i32.store (i32.const 4) (local.get $length))
        (drop (call $write (local.get $to) (i32.const 0) (i32.const 1) (i32.const 8)))
        (local.set $address (i32.add (local.get $address) (i32.load (i32.const 8))))
        (br_if $rest (local.tee $length (i32.sub (local.get $length) (i32.load (i32.const 8)))))))
    ${functions}
    (func (export "_start") ${body}))`);
  binaryen.setDebugInfo(true);
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}

export const OUT = '(call $put (i32.const 1) (i32.const 16) (i32.const 4))';
export const ERR = '(call $put (i32.const 2) (i32.const 20) (i32.const 4))';

export const COPY_INPUT = `(loop $more
  (i32.store (i32.const 0) (i32.const 1024))
  (i32.store (i32.const 4) (i32.const 1000))
  (drop (call $read (i32.const 0) (i32.const 0) (i32.const 1) (i32.const 12)))
  (if (i32.load (i32.const 12))
    (then (call $put (i32.const 1) (i32.const 1024) (i32.load (i32.const 12))) (br $more))))`;

/** Writes the arguments or the environment, each item followed by a zero byte. */
export function printTable(table: 'args' | 'environ'): string {
  return `(drop (call $${table}_sizes (i32.const 32) (i32.const 36)))
    (drop (call $${table} (i32.const 64) (i32.const 1024)))
    (call $put (i32.const 1) (i32.const 1024) (i32.load (i32.const 36)))`;
}
