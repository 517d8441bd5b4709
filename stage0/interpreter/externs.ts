/** Calls to the host. `marshal/` converts the values. */
import type * as Tree from '../syntax/tree.js';
import { faultMessage, type Host, hostFunction, isStackOverflow } from './marshal/host.js';
import { build, type Plan, planOf } from './marshal/inward.js';
import { toHost } from './marshal/outward.js';
import { type Defaults, type ShapedMember, valueBuilder, valueReader, WrittenTypes } from './marshal/written.js';
import { Exit, illTyped, panic } from './errors.js';
import type { Names } from './linking/names.js';
import { readType } from './linking/types.js';
import type { NativeCode } from './machine.js';
import { VOID } from './values/value.js';
import { throughWasm, wasmTypeOf } from './wasm-numbers.js';

export function externFunction(
  { name, annotation }: Tree.ExternDeclaration,
  names: Names,
  host: Host,
  defaults: Defaults,
): { arity: number; code: NativeCode } {
  const { capsule } = names;
  const fullName = `${capsule.name}.${name.text}`;
  const type = readType({ syntax: annotation, scope: { names } });
  if (type.form !== 'Function' || type.arguments.length === 0) {
    throw illTyped(`the extern ${fullName} must be a function`, capsule.file.place(annotation.at));
  }
  const types = new WrittenTypes();
  const parameters = type.arguments.map((argument) => types.of(argument));
  const wasmTypes = type.arguments.map(wasmTypeOf);
  const [written, wasm] = [parameters.pop()!, wasmTypes.pop()];
  const result = wasm ? { members: [{ ...written.members[0], wasm }] } : written;
  const ignoresResult = result.members.length === 1 && result.members[0].kind === 'void';
  const supplied = hostFunction(host, capsule.name, name.text);
  const builder = valueBuilder(defaults);
  const code: NativeCode = (...values) => {
    if (!supplied) throw panic(`the host does not supply ${fullName}`);
    const crossing = values.map((value, i) => throughWasm(wasmTypes[i], toHost(parameters[i], value, valueReader)));
    let plan: Plan<ShapedMember>;
    try {
      const given = supplied.apply(host[capsule.name], crossing);
      if (ignoresResult) return VOID;
      plan = planOf(result, given);
    } catch (thrown) {
      throw thrown instanceof Exit || isStackOverflow(thrown) ? thrown : panic(faultMessage(fullName, thrown));
    }
    const value = build(plan, builder);
    return typeof value === 'number' ? (throughWasm(wasm, value) as number) : value;
  };
  return { arity: parameters.length, code };
}
