/** Binaryen takes a good part of a build to load, so only what needs it asks for it. */
import type binaryen from 'binaryen';

export type Binaryen = typeof binaryen;
export type BinaryenSource = () => Promise<{ default: Binaryen }>;

let loaded: Promise<Binaryen> | undefined;

/** The first call says where it comes from. */
export function loadBinaryen(source: BinaryenSource = async () => await import('binaryen')): Promise<Binaryen> {
  return (loaded ??= source().then((module) => module.default));
}
