/** An opaque struct reaches JavaScript as a token. Its fields are kept here, out of the host's reach. */

export interface Sealed {
  /** The struct's full name. */
  readonly name: string;
  readonly fields: unknown[];
}

const sealed = /* @__PURE__ */ new WeakMap<object, Sealed>();

export function seal(contents: Sealed): object {
  const token = Object.freeze({ $opaque: contents.name });
  sealed.set(token, contents);
  return token;
}

/** Gives `undefined` for anything but a token, a copy of one included. */
export const unseal = (given: unknown): Sealed | undefined => sealed.get(given as object);
