/** Completion in the editor, from the checker's answers. */
import type { CompletionSource } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { Completion } from '../protocol.js';

export type Completer = (source: string, offset: number) => Promise<Completion>;

/** CodeMirror's icons, by the checker's kinds. The rest are types. */
const ICONS: Readonly<Record<string, string>> = {
  local: 'variable', value: 'constant', function: 'function', extern: 'function', field: 'property', case: 'enum',
  capsule: 'namespace', prefix: 'namespace', keyword: 'keyword',
};

const NAME_OR_DOT = /\b[A-Za-z_]\w*\.?$|[)\]]\.$/;

export function completionFrom(complete: Completer): CompletionSource {
  return async (context) => {
    const { state, pos, explicit } = context;
    const isInText = /comment|string/.test(syntaxTree(state).resolveInner(pos, -1).name);
    if (!explicit && (isInText || !context.matchBefore(NAME_OR_DOT))) return null;
    const { from, choices } = await complete(state.doc.toString(), pos);
    const options = choices.map(({ kind, name, shown }) =>
      ({ label: name, type: ICONS[kind] ?? 'type', info: shown || undefined }));
    return { from, options, validFor: /^\w*$/ };
  };
}
