/** Compiled patterns for lists and texts. */
import { List } from '../values/list.js';
import { hasTextAt, isText, sliceText, textFrom } from '../values/text.js';
import { Matcher, matches, type Test } from './matchers.js';

function firstAndRest(slot: number, restSlot: number): Test {
  return (value, frame) => {
    if (!(value instanceof List) || value.length === 0) return false;
    frame[slot] = value.at(0);
    frame[restSlot] = value.slice(1, value.length);
    return true;
  };
}

function restAndLast(slot: number, restSlot: number): Test {
  return (value, frame) => {
    if (!(value instanceof List) || value.length === 0) return false;
    frame[slot] = value.at(value.length - 1);
    frame[restSlot] = value.slice(0, value.length - 1);
    return true;
  };
}

export function list(before: readonly Matcher[], rest: Matcher | null, after: readonly Matcher[]): Matcher {
  const least = before.length + after.length;
  const restSlot = rest?.slot ?? 0;
  if (least === 0 && rest === null) return new Matcher((value) => value instanceof List && value.length === 0);
  const [only] = [...before, ...after];
  if (least === 1 && only.takesAnything && only.slot !== 0 && restSlot !== 0) {
    return new Matcher((before.length === 1 ? firstAndRest : restAndLast)(only.slot, restSlot));
  }
  return new Matcher((value, frame) => {
    if (!(value instanceof List) || (rest === null ? value.length !== least : value.length < least)) return false;
    const restEnd = value.length - after.length;
    for (let index = 0; index < before.length; index++) {
      if (!matches(before[index], value.at(index), frame)) return false;
    }
    for (let index = 0; index < after.length; index++) {
      if (!matches(after[index], value.at(restEnd + index), frame)) return false;
    }
    if (restSlot !== 0) frame[restSlot] = value.slice(before.length, restEnd);
    return true;
  });
}

/** `'prefix' + rest + 'suffix'`, whose ends may not overlap. */
export function affixes(writtenPrefix: string, restSlot: number, writtenSuffix: string): Matcher {
  const [prefix, suffix] = [textFrom(writtenPrefix), textFrom(writtenSuffix)];
  return new Matcher((value, frame) => {
    if (!isText(value)) return false;
    const restEnd = value.length - suffix.length;
    if (restEnd < prefix.length || !hasTextAt(value, prefix, 0) || !hasTextAt(value, suffix, restEnd)) return false;
    if (restSlot !== 0) frame[restSlot] = sliceText(value, prefix.length, restEnd);
    return true;
  });
}
