/** Compiles a module, checks that it can run, and limits its memory. */
import { messageOf, Refusal } from '../diagnostics.js';
import { WASI_MODULE } from '../sandbox/wasi.js';

const MAGIC = [0x00, 0x61, 0x73, 0x6d];
const HEADER_SIZE = 8;
const MEMORY_SECTION = 5;
const PAGES_PER_MEBIBYTE = 16;
const MOST_PAGES = 65536;

export function compileModule(bytes: Uint8Array): WebAssembly.Module {
  if (!MAGIC.every((byte, i) => bytes[i] === byte)) {
    throw new Refusal('this is not a WebAssembly module', '`theta build FILE.th` makes one.');
  }
  try {
    return new WebAssembly.Module(bytes as Uint8Array<ArrayBuffer>);
  } catch (error) {
    throw new Refusal(`this WebAssembly module is damaged: ${messageOf(error).replace(/^WebAssembly\.\w+\(\): /, '')}`);
  }
}

const ENGINE_LIMITS: readonly (readonly [complaint: RegExp, meaning: string])[] = [
  [/param count/, 'a function takes or captures more than 1,000 values'],
  [/local count/, 'a function needs more than 50,000 values at once'],
];

/** If the module exceeds a size limit that all WebAssembly engines share, says which. */
export function exceededLimit(bytes: Uint8Array): string | undefined {
  try {
    compileModule(bytes);
    return undefined;
  } catch (error) {
    return ENGINE_LIMITS.find(([complaint]) => complaint.test(messageOf(error)))?.[1];
  }
}

export function requireCommand(module: WebAssembly.Module): void {
  const names = WebAssembly.Module.exports(module).map(({ name }) => name);
  if (!names.includes('_start')) {
    throw new Refusal('this module has nothing to run: it exports no `_start`', 'It may be a library.');
  }
  if (!names.includes('memory')) throw new Refusal('this module is no WASI command: it exports no `memory`');
}

/** The imports that WASI does not supply. */
export function foreignImports(module: WebAssembly.Module): WebAssembly.ModuleImportDescriptor[] {
  return WebAssembly.Module.imports(module).filter((entry) => entry.module !== WASI_MODULE);
}

function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

/** Gives a valid module's memory a maximum, so that every engine refuses to grow it further. */
export function withMemoryLimit(bytes: Uint8Array, mebibytes: number): Uint8Array {
  let position = HEADER_SIZE;
  const next = (): number => {
    const byte = bytes[position++];
    return byte < 0x80 ? byte : (byte & 0x7f) + 0x80 * next();
  };
  while (position < bytes.length) {
    const sectionStart = position;
    const id = next();
    const sectionEnd = next() + position;
    if (id === MEMORY_SECTION) {
      const [count, flags, initial] = [next(), next(), next()];
      if (count !== 1 || flags > 1) throw new Refusal('a memory limit needs a module with one plain memory');
      const allowed = Math.min(Math.floor(mebibytes * PAGES_PER_MEBIBYTE), flags === 1 ? next() : MOST_PAGES);
      if (initial > allowed) throw new Refusal(`this module needs more than the ${mebibytes} MiB of memory allowed`);
      const body = [1, 1, ...leb128(initial), ...leb128(allowed)];
      const section = [MEMORY_SECTION, body.length, ...body];
      const limited = new Uint8Array(bytes.length - (sectionEnd - sectionStart) + section.length);
      limited.set(bytes.subarray(0, sectionStart));
      limited.set(section, sectionStart);
      limited.set(bytes.subarray(sectionEnd), sectionStart + section.length);
      return limited;
    }
    position = sectionEnd;
  }
  return bytes;
}
