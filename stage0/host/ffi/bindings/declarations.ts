/** Writes the TypeScript declarations of a library's script. */
import { isOnly, shortName } from '../../../interpreter/marshal/types.js';
import { type Description, type Signature, withoutLabel } from '../description.js';
import type { Notes } from './notes.js';
import { exportedName, functionsOf } from './overloads.js';
import { unionsOf } from './parts/data.js';
import { docComment, propertyKey, TypeWriter } from './type-writer.js';

const RESERVED = new Set(`arguments await break case catch class const continue debugger default delete do else enum
  eval export extends false finally for function if implements import in instanceof interface let new null package
  private protected public return static super switch this throw true try typeof var void while with yield _`
  .split(/\s+/));

const COMMON = `export interface LoadOptions {
  /** The module's bytes or its URL. By default it is the file that was built with this one, beside it. */
  readonly wasm?: Uint8Array | ArrayBuffer | string | { readonly href: string };
  /** Gets what the library prints, which otherwise goes to the process's streams or to the console. */
  readonly onOutput?: (stream: "stdout" | "stderr", text: string) => void;
  /** Waits for the promises that the host's functions give, and makes every function of the library give one. */
  readonly async?: boolean;
}

/** A run-time error in the library. When one of the host's functions threw, that is its \`cause\`. */
export declare class ThetaError extends Error {
  private constructor();
  readonly location?: { readonly file: string; readonly line: number; readonly column: number };
}
`;

const MEMORY = `  /** The instance's WebAssembly memory. */
  readonly $memory: { readonly buffer: ArrayBuffer };
`;

/** Makes the members of `Library` and `Host`, or with `isAsync` those of `AsyncLibrary` and `AsyncHost`. */
class MemberWriter {
  constructor(
    private readonly description: Description,
    private readonly notes: Notes,
    private readonly types: TypeWriter,
    private readonly isAsync: boolean,
  ) {}

  functions(): string {
    const functions = functionsOf(this.description);
    return this.description.exports.map((signature) => {
      const name = exportedName(signature);
      const unions = unionsOf(functions.get(name)!.get(signature.parameters.length)!);
      const parameters = signature.parameters.map((type, i) => this.types.spellAmong(type, unions[i], this.isAsync));
      const result = this.result(signature);
      return this.method(name, signature, parameters, this.isAsync ? `Promise<${result}>` : result, '  ');
    }).join('') + MEMORY;
  }

  externs(): string {
    const capsules = new Map<string, string>();
    for (const signature of this.description.externs) {
      const capsule = withoutLabel(signature.name.slice(0, signature.name.lastIndexOf('.')));
      const parameters = signature.parameters.map((type) => this.types.spell(type));
      const result = this.result(signature);
      const gives = this.isAsync ? `${result} | Promise<${result}>` : result;
      const text = this.method(shortName(signature.name), signature, parameters, gives, '    ');
      capsules.set(capsule, (capsules.get(capsule) ?? '') + text);
    }
    return [...capsules].map(([name, methods]) => `  readonly ${propertyKey(name)}: {\n${methods}  };\n`).join('');
  }

  private result({ result, export: exported }: Signature): string {
    return isOnly('void', result) ? 'void' : this.types.spell(result, !exported);
  }

  private method(key: string, { name }: Signature, parameters: string[], result: string, indent: string): string {
    const note = this.notes.get(name);
    const typed = parameters.map((type, i) => {
      const written = note?.parameters?.[i] ?? '';
      return `${written && !RESERVED.has(written) ? written : `${written || 'value'}$${i + 1}`}: ${type}`;
    });
    return `${docComment(note?.doc, indent)}${indent}${propertyKey(key)}(${typed.join(', ')}): ${result};\n`;
  }
}

export function declarationsOf(description: Description, notes: Notes): string {
  const types = new TypeWriter(notes, description.types);
  const interfaces = (prefix: string): string[] => {
    const members = new MemberWriter(description, notes, types, prefix !== '');
    const waiting = prefix ? ', when it waits for promises' : '';
    return [
      `/** The library's functions${waiting}. */\nexport interface ${prefix}Library {\n${members.functions()}}\n`,
      `/** The functions behind its externs${waiting}. */\nexport interface ${prefix}Host {\n${members.externs()}}\n`,
    ];
  };
  const hasExterns = description.externs.length > 0;
  const canWait = hasExterns || description.types.some(({ kind }) => kind === 'function');
  const declared = [...interfaces(''), ...(canWait ? interfaces('Async') : [])];
  const load = (parameters: string, library: string): string =>
    `/** Makes a new instance of the library. */\nexport declare function load(${parameters}): Promise<${library}>;\n`;
  // The last overload is the one that `ReturnType<typeof load>` sees, so the plain one stands last as well.
  const plain = load(`host${hasExterns ? '' : '?'}: Host, options?: LoadOptions`, 'Library');
  const asked = load('host: AsyncHost, options: LoadOptions & { readonly async: true }', 'AsyncLibrary');
  const implied = hasExterns ? [load('host: AsyncHost, options?: LoadOptions', 'AsyncLibrary'), plain] : [];
  return [...types.declarations(), ...declared, COMMON, ...(canWait ? [asked] : []), plain, ...implied].join('\n');
}
