/** Binaryen's API as the externs of stage1's capsule `Emit.Binaryen`. */
import { loadBinaryen } from './load-binaryen.js';
import type { Locator } from './source-map.js';

export interface BinaryenBinding {
  readonly functions: Record<string, (...parameters: never[]) => unknown>;
  binary(): Uint8Array;
  /** The module with the URL of its source map, and that map's parts. */
  mapped(url: string): { binary: Uint8Array; files: readonly string[]; mappings: string };
  text(): string;
  dispose(): void;
}

const TABLE = 'closures';

const double = new Float64Array(1);
const doubleWords = new Uint32Array(double.buffer);

/** Gives every NaN the same bits. Engines differ in them, and a build must give the same bytes on any engine. */
const canonical = (value: number): number => (Number.isNaN(value) ? NaN : value);

export async function createBinaryenBinding(locator: Locator): Promise<BinaryenBinding> {
  const binaryen = await loadBinaryen();
  const { Features, none, auto, i32, i64, f32, f64 } = binaryen;
  // `Features.All` would let Binaryen emit what Node 20 rejects.
  const features =
    Features.MutableGlobals | Features.NontrappingFPToInt | Features.SignExt | Features.TailCall |
    Features.SIMD128 | Features.BulkMemory | Features.BulkMemoryOpt;
  const valueTypes: Record<string, number> = { none, auto, i32, i64, f32, f64 };
  // The JavaScript API has no general form of loads, stores and operations, so those go to the C functions behind it.
  const native = binaryen as unknown as Record<string, (...parameters: number[]) => number>;
  const { Operations: operations } = binaryen as unknown as { Operations: Record<string, number> };

  let module = new binaryen.Module();
  let pointer = 0;
  const files: string[] = [];
  /** Binaryen keeps locations with a function, which is added after its expressions are made. */
  const located: { expression: number; file: string; offset: number }[] = [];
  const functions = {
    begin(text: string): void {
      module.dispose();
      module = binaryen.parseText(text);
      module.setFeatures(features);
      pointer = (module as unknown as { ptr: number }).ptr;
    },
    valueType: (name: string) => valueTypes[name],
    tupleType: (types: number[]) => binaryen.createType(types),
    int32: (value: number) => module.i32.const(value),
    int64: (value: number) => module.i64.const(BigInt(value)),
    float64: (value: number) => module.f64.const(canonical(value)),
    localGet: (index: number, type: number) => module.local.get(index, type),
    localSet: (index: number, value: number) => module.local.set(index, value),
    globalGet: (name: string, type: number) => module.global.get(name, type),
    globalSet: (name: string, value: number) => module.global.set(name, value),
    load: (bytes: number, offset: number, type: number, address: number) =>
      native._BinaryenLoad(pointer, bytes, 0, offset, 0, type, address, 0),
    store: (bytes: number, offset: number, type: number, address: number, value: number) =>
      native._BinaryenStore(pointer, bytes, offset, 0, address, value, type, 0),
    unary: (name: string, value: number) => native._BinaryenUnary(pointer, operations[name], value),
    binary: (name: string, left: number, right: number) =>
      native._BinaryenBinary(pointer, operations[name], left, right),
    block: (label: string, children: number[], type: number) => module.block(label || null, children, type),
    loop: (label: string, body: number) => module.loop(label, body),
    choose: (condition: number, yes: number, no: number) => module.if(condition, yes, no),
    select: (condition: number, yes: number, no: number) => module.select(condition, yes, no),
    branch: (label: string, condition: number) => module.br(label, condition),
    branchTable: (labels: string[], otherwise: string, index: number) => module.switch(labels, otherwise, index),
    leave: (value: number) => module.return(value),
    drop: (value: number) => module.drop(value),
    unreachable: () => module.unreachable(),
    call: (name: string, operands: number[], result: number, isTail: boolean) =>
      isTail ? module.return_call(name, operands, result) : module.call(name, operands, result),
    callIndirect: (index: number, operands: number[], parameters: number, result: number, isTail: boolean) =>
      module[isTail ? 'return_call_indirect' : 'call_indirect'](TABLE, index, operands, parameters, result),
    addFunction(name: string, parameters: number, result: number, locals: number[], body: number): void {
      const added = module.addFunction(name, parameters, result, locals, body);
      for (const { expression, file, offset } of located.splice(0)) {
        // Binaryen does not escape the names in its map, so it gets only numbers.
        if (!files.includes(file)) module.addDebugInfoFileName(String(files.push(file)));
        const { line, column } = locator(file, offset);
        module.setDebugLocation(added, expression, files.indexOf(file), line, column);
      }
    },
    locate(expression: number, file: string, offset: number): number {
      located.push({ expression, file, offset });
      return expression;
    },
    addImport(name: string, from: string, field: string, parameters: number, result: number): void {
      module.addFunctionImport(name, from, field, parameters, result);
    },
    addExport(name: string, exported: string): void {
      module.addFunctionExport(name, exported);
    },
    addGlobal(name: string, type: number, value: number): void {
      module.addGlobal(name, type, true, value);
    },
    addGlobalsReset(name: string): void {
      const steps = Array.from({ length: module.getNumGlobals() }, (_, i) => module.getGlobalByIndex(i))
        .map((global) => binaryen.getGlobalInfo(global))
        .filter(({ mutable }) => mutable)
        .map((global) => module.global.set(global.name, module.copyExpression(global.init)));
      module.addFunction(name, none, none, [], module.block(null, steps, none));
    },
    addTable(first: number, names: string[]): void {
      module.addTable(TABLE, first + names.length, first + names.length);
      module.addActiveElementSegment(TABLE, TABLE, names, module.i32.const(first));
    },
    setMemory(pages: number, address: number, words: number[]): void {
      const data = new Uint8Array(Uint32Array.from(words).buffer);
      const segment = { name: 'constants', offset: module.i32.const(address), data, passive: false };
      module.setMemory(pages, -1, 'memory', [segment]);
    },
    addSection(name: string, text: string): void {
      module.addCustomSection(name, new TextEncoder().encode(text));
    },
    wordOfDouble(value: number, index: number): number {
      double[0] = canonical(value);
      return doubleWords[index];
    },
    keepWhole(pattern: string): void {
      binaryen.setPassArgument('no-inline', pattern);
      module.runPasses(['no-inline']);
    },
    runPasses(level: number, inlineSize: number, passes: string[]): void {
      // These settings are global, so each is set every time.
      binaryen.setOptimizeLevel(level);
      binaryen.setShrinkLevel(0);
      binaryen.setFastMath(false);
      binaryen.setDebugInfo(true);
      binaryen.setZeroFilledMemory(true);
      binaryen.setAlwaysInlineMaxSize(inlineSize);
      binaryen.setOneCallerInlineMaxSize(inlineSize * 3);
      binaryen.setPassArgument('no-inline', 'outlined*');
      module.runPasses(passes);
    },
  };
  return {
    functions,
    binary: () => module.emitBinary(),
    mapped(url) {
      const { binary, sourceMap } = module.emitBinary(url);
      return { binary, files, mappings: (JSON.parse(sourceMap!) as { mappings: string }).mappings };
    },
    text: () => module.emitText(),
    dispose: () => module.dispose(),
  };
}
