/** The draft that outlives a reload. A browser may refuse storage, or have none left. */
import type { Draft } from '../protocol.js';
import { asDraft } from './share.js';

const KEY = 'theta.playground.draft.v1';

export function savedDraft(): Draft | undefined {
  try {
    return asDraft(JSON.parse(localStorage.getItem(KEY) ?? 'null'));
  } catch {
    return undefined;
  }
}

/** Gives whether that worked. */
export function saveDraft(draft: Draft): boolean {
  try {
    localStorage.setItem(KEY, JSON.stringify(draft));
    return true;
  } catch {
    return false;
  }
}
