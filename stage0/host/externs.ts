/** Carries values between a module's memory and the host's functions. `stage1/runtime/` describes the layouts. */
import type { HostFunctions } from './types.js';

type ValueType = string | { readonly item: ValueType; readonly flavor: number };

interface Signature {
  readonly parameters: readonly ValueType[];
  readonly result: ValueType;
}

interface Runtime {
  readonly memory: WebAssembly.Memory;
  'theta.newString'(bytes: number, codePoints: number): number;
  'theta.newList'(length: number, flavor: number): number;
}

const LENGTH = 8;
const START = 12;
const VOID = 2;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

class Heap {
  private cached = new DataView<ArrayBufferLike>(new ArrayBuffer(0));
  private bytes = new Uint8Array(0) as Uint8Array;

  constructor(private readonly runtime: () => Runtime) {}

  /** Growing the memory detaches the old views. */
  private get view(): DataView {
    if (this.bytes.length === 0) {
      this.cached = new DataView(this.runtime().memory.buffer);
      this.bytes = new Uint8Array(this.cached.buffer);
    }
    return this.cached;
  }

  private word(address: number): number {
    return this.view.getUint32(address >>> 0, true);
  }

  read(type: ValueType, value: number): unknown {
    if (type === 'number') return value;
    if (type === 'boolean') return value === 1;
    if (type === 'void') return undefined;
    const length = this.word(value + LENGTH);
    const start = this.word(value + START);
    if (typeof type === 'string') return this.readText(start, length);
    const items = new Array<unknown>(length);
    for (let i = 0; i < length; i++) {
      items[i] = type.item === 'number'
        ? this.view.getFloat64(start + i * 8, true)
        : this.read(type.item, this.word(start + i * 4));
    }
    return items;
  }

  /** A decoder's call costs more than a short loop. */
  private readText(start: number, length: number): string {
    let text = '';
    let i = 0;
    while (length < 24 && i < length && this.bytes[start + i] < 0x80) text += String.fromCharCode(this.bytes[start + i++]);
    return i === length ? text : decoder.decode(this.bytes.subarray(start, start + length));
  }

  write(type: ValueType, value: unknown): number {
    if (type === 'number') return value as number;
    if (type === 'boolean') return value ? 1 : 0;
    if (type === 'void') return VOID;
    if (typeof type === 'string') return this.writeText(value as string);
    const items = (value as unknown[]).map((item) => this.write(type.item, item));
    const list = this.runtime()['theta.newList'](items.length, type.flavor);
    const start = this.word(list + START);
    items.forEach((item, i) => {
      if (type.item === 'number') this.view.setFloat64(start + i * 8, item, true);
      else this.view.setUint32(start + i * 4, item, true);
    });
    return list;
  }

  private writeText(text: string): number {
    const bytes = encoder.encode(text);
    let codePoints = bytes.length;
    if (bytes.length !== text.length) for (const byte of bytes) if (byte >> 6 === 2) codePoints--;
    const string = this.runtime()['theta.newString'](bytes.length, codePoints);
    const start = this.word(string + START);
    this.bytes.set(bytes, start);
    return string;
  }
}

export function externImports(
  module: WebAssembly.Module,
  host: HostFunctions,
  getExports: () => WebAssembly.Exports,
): WebAssembly.Imports {
  const [section] = WebAssembly.Module.customSections(module, 'theta.interface');
  if (!section) return {};
  const { externs } = JSON.parse(decoder.decode(section)) as { externs: Record<string, Signature> };
  const heap = new Heap(() => getExports() as unknown as Runtime);
  const imports: WebAssembly.Imports = {};
  for (const { module: capsule, name } of WebAssembly.Module.imports(module)) {
    const signature = externs[`${capsule}.${name}`];
    if (!signature) continue;
    const { parameters, result } = signature;
    const supplied = host[capsule][name] as (...values: unknown[]) => unknown;
    (imports[capsule] ??= {})[name] = (...values: number[]) =>
      heap.write(result, supplied(...values.map((value, i) => heap.read(parameters[i], value))));
  }
  return imports;
}
