import { isStackOverflow } from './marshal/host.js';
import { Fault, LoadError, locate, type ErrorKind, type Location, type Place } from './errors.js';
import { callSites, callStack } from './machine.js';

/** A place where code can call or fail. */
export interface Site extends Place {
  /** The function that it is in. */
  readonly name: string;
  readonly inLibrary: boolean;
  /** If its function was inlined, the call that it stands in for. */
  readonly caller: Site | null;
}

export interface TraceFrame extends Location {
  /** The function; empty for a mistake found before any call, such as an unknown name. */
  readonly name: string;
  /** How many times the frame repeats, where recursion has been folded into one frame. */
  readonly repeats: number;
}

export interface ThetaError {
  readonly kind: ErrorKind;
  readonly message: string;
  /** Innermost first. The library's frames are left out, except from an `illTyped` error. */
  readonly trace: readonly TraceFrame[];
}

const LONGEST_CYCLE = 8;
const MAX_FRAMES = 40;

/** The sites of the open calls above `base`, innermost first. */
function openSites(sites: readonly Site[], base: number, withMark: boolean): Site[] {
  const open: Site[] = [];
  for (let index = callStack.top - (withMark ? 0 : 1); index >= base; index--) {
    if (callSites[index] === 0) continue;
    for (let site: Site | null = sites[callSites[index] - 1]; site !== null; site = site.caller) open.push(site);
  }
  return open;
}

/** The length and count of the shortest run of sites that repeats from `start`. */
function cycleAt(sites: readonly Site[], start: number): { length: number; repeats: number } {
  for (let length = 1; length <= LONGEST_CYCLE; length++) {
    let end = start + length;
    while (end < sites.length && sites[end] === sites[end - length]) end++;
    const repeats = Math.floor((end - start) / length);
    if (repeats > 1) return { length, repeats };
  }
  return { length: 1, repeats: 1 };
}

function folded(sites: readonly Site[]): TraceFrame[] {
  const frames: TraceFrame[] = [];
  for (let start = 0; start < sites.length && frames.length < MAX_FRAMES; ) {
    const { length, repeats } = cycleAt(sites, start);
    for (const site of sites.slice(start, start + length)) frames.push({ ...locate(site), name: site.name, repeats });
    start += length * repeats;
  }
  return frames;
}

/** Engines report an exhausted stack as a RangeError or, in Firefox, an InternalError. */
function asFault(thrown: unknown): Fault {
  if (thrown instanceof Fault) return thrown;
  if (isStackOverflow(thrown)) return new Fault('panic', 'stack overflow');
  if (thrown instanceof RangeError) return new Fault('panic', 'out of memory');
  throw thrown;
}

/** Explains what ended a run, from the call stack as it was left. Throws again what is not the program's doing. */
export function explain(thrown: unknown, sites: readonly Site[], base: number): ThetaError {
  if (thrown instanceof LoadError) {
    const trace = thrown.location ? [{ ...thrown.location, name: '', repeats: 1 }] : [];
    return { kind: 'rejected', message: thrown.message, trace };
  }
  const { kind, message, place } = asFault(thrown);
  const open = openSites(sites, base, place === null && message !== 'stack overflow');
  const trace = folded(kind === 'illTyped' ? open : open.filter((site) => !site.inLibrary));
  return { kind, message, trace: place ? [{ ...locate(place), name: '', repeats: 1 }, ...trace] : trace };
}

/** The text for standard error. */
export function formatError({ message, trace }: ThetaError): string {
  const lines = trace.map(({ path, line, column, name, repeats }) => {
    return `  at ${path}:${line}:${column}${name && ` in ${name}`}${repeats > 1 ? ` (${repeats} times)` : ''}\n`;
  });
  return `error: ${message}\n${lines.join('')}${trace.length >= MAX_FRAMES ? '  ...\n' : ''}`;
}
