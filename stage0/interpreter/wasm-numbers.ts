/** Converts an extern's values as a module does whose import has the types of `Theta.Wasm`. */
import { panic } from './errors.js';
import { aliasesOf, type Written } from './linking/types.js';
import { WASM_NUMBERS, type WasmType } from './marshal/numbers.js';

const BY_ALIAS: ReadonlyMap<string, WasmType> =
  new Map([['Theta.Wasm.I32', 'i32'], ['Theta.Wasm.I64', 'i64'], ['Theta.Wasm.F32', 'f32']]);

export function wasmTypeOf(written: Written): WasmType | undefined {
  return aliasesOf(written).map((name) => BY_ALIAS.get(name)).find((type) => type !== undefined);
}

/** Takes a value as JavaScript sees it. The errors are those of `stdlib/Wasm.th`. */
export function throughWasm(type: WasmType | undefined, value: unknown): unknown {
  if (type === undefined) return value;
  if (type === 'f32') return Math.fround(value as number);
  if (WASM_NUMBERS[type].holds(value)) return value === 0 ? 0 : value;
  throw panic(type === 'i32'
    ? `a Wasm.I32 is ${WASM_NUMBERS.i32.expected}, not ${String(value)}`
    : 'a Wasm.I64 is from -(2 ** 63) to 2 ** 63 - 1, and this BigInt is not');
}
