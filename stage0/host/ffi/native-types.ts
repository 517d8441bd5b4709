/** The types that JavaScript has its own values for: `Bytes`, `BigInt` and those of `Theta.Wasm`. */
import { BIG_INT, WASM_NUMBERS, type WasmType } from '../../interpreter/marshal/numbers.js';
import { BYTES, type Kind } from '../../interpreter/marshal/types.js';
import type { Description, ModuleType, Signature } from './description.js';
import { FLOAT_FLAVOR } from './sequences.js';

const STRUCT_KINDS: ReadonlyMap<unknown, Kind> = new Map([[BYTES, 'bytes'], [BIG_INT, 'bigint']]);

/** The engine itself converts such a value, so it has no accessors. */
function addWasmType(types: ModuleType[], wasm: WasmType): ModuleType {
  const members: ModuleType[] = [];
  members.push({ kind: WASM_NUMBERS[wasm].kind, wasm, number: types.length, flavor: FLOAT_FLAVOR, parts: [], members });
  types.push(members[0]);
  return members[0];
}

/** A module describes them as plain structs and Numbers. The structs are changed in place, as other types hold them. */
export function withNativeTypes(description: Description): Description {
  const types = [...description.types];
  for (const type of types) {
    const kind = STRUCT_KINDS.get(type.name);
    if (kind) Object.assign(type, { kind, name: undefined, isOpaque: false });
  }
  const signature = ({ parameters, result, wasm = [], ...names }: Signature): Signature => {
    const all = [...parameters, result].map((type, i) =>
      (Object.hasOwn(WASM_NUMBERS, wasm[i]) ? addWasmType(types, wasm[i] as WasmType) : type));
    return { ...names, parameters: all.slice(0, -1), result: all.at(-1)! };
  };
  const { externs, exports } = description;
  return { ...description, types, externs: externs.map(signature), exports: exports.map(signature) };
}
