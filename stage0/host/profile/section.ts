/** What a module that was built for a profile says of itself. `stage1/Emit/Profiling.th` is the other side. */

/** The offset is in code points. */
export interface Spot {
  readonly file: string;
  readonly offset: number;
}

export interface ProfileSection {
  /** The address of the count of all work. */
  readonly work: number;
  /** The places that may copy, each with the address of its counters. */
  readonly sites: readonly (Spot & { readonly address: number })[];
  /** The compiler's name for each function of the module that is not the runtime's. */
  readonly procedures: Readonly<Record<string, string>>;
  /** Where each of the program's functions was written, or the name of the one that it stands for. */
  readonly origins: Readonly<Record<string, Spot | string>>;
}

/** What was copied because a list, text or dict was shared. The items of a text are its bytes. */
export interface Copies {
  readonly items: number;
  readonly copies: number;
}

export function profileSectionOf(module: WebAssembly.Module): ProfileSection {
  const [bytes] = WebAssembly.Module.customSections(module, 'theta.profile');
  return JSON.parse(new TextDecoder().decode(bytes)) as ProfileSection;
}

/** The items that a run has copied for any reason, had the library make, or walked over in texts. */
export function workDone({ work }: ProfileSection, memory: WebAssembly.Memory): number {
  return new Float64Array(memory.buffer, work, 1)[0];
}

/** For the sites that have copied anything. */
export function copiesMade({ sites }: ProfileSection, memory: WebAssembly.Memory): (Spot & Copies)[] {
  return sites.flatMap(({ file, offset, address }) => {
    const [items, copies] = new Float64Array(memory.buffer, address, 2);
    return copies > 0 ? [{ file, offset, items, copies }] : [];
  });
}
