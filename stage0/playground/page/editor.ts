/** The CodeMirror views. None of them takes the Tab key, so the focus can always move on. */
import { isolateHistory } from '@codemirror/commands';
import { type Diagnostic as Mark, forceLinting, linter, lintGutter } from '@codemirror/lint';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { basicSetup } from 'codemirror';
import type { Diagnostic } from '../../host/core.js';
import { PROGRAM_FILE } from '../protocol.js';
import { type Completer, completionFrom } from './completion.js';
import { colours, dump, theta } from './language.js';

const CHECK_DELAY_MS = 250;

/** The checker counts code points, and the editor UTF-16 units. */
function offsetOf(text: Text, line: number, column: number): number {
  const found = text.line(Math.min(line, text.lines));
  return found.from + [...found.text].slice(0, column - 1).join('').length;
}

export function rangeOf(text: Text, { file, place }: Diagnostic): { from: number; to: number } {
  if (!place || file !== PROGRAM_FILE) return { from: 0, to: 0 };
  return { from: offsetOf(text, place.line, place.column), to: offsetOf(text, place.endLine, place.endColumn) };
}

function markOf(text: Text, diagnostic: Diagnostic): Mark {
  const { severity, message, notes, hint } = diagnostic;
  const lines = [message, ...notes, ...(hint ? [`hint: ${hint}`] : [])];
  return { ...rangeOf(text, diagnostic), severity, message: lines.join('\n') };
}

export interface EditorOptions {
  readonly source: string;
  check(source: string): Promise<readonly Diagnostic[]>;
  readonly complete: Completer;
  onChange(): void;
}

export function createEditor(parent: HTMLElement, options: EditorOptions): EditorView {
  const { source, check, complete, onChange } = options;
  const languageData = [{ autocomplete: completionFrom(complete) }];
  const marks = async ({ state: { doc } }: EditorView): Promise<Mark[]> =>
    (await check(doc.toString())).map((diagnostic) => markOf(doc, diagnostic));
  return new EditorView({
    parent,
    doc: source,
    extensions: [
      lintGutter(),
      basicSetup,
      theta,
      colours,
      EditorState.languageData.of(() => languageData),
      linter(marks, { delay: CHECK_DELAY_MS }),
      EditorView.contentAttributes.of({ 'aria-label': 'Program' }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}

/** Replaces the whole text, as one step of the undo history. */
export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: isolateHistory.of('full'),
  });
  forceLinting(view);
}

/** Changes only the spacing and the like, so the cursor stays after as many other characters as before. */
export function applyFormatted(view: EditorView, text: string): void {
  const { doc, selection } = view.state;
  const count = doc.sliceString(0, selection.main.head).replace(/\s/g, '').length;
  const anchor = [...text.matchAll(/\S/g)][count - 1]?.index ?? -1;
  view.dispatch({
    changes: { from: 0, to: doc.length, insert: text },
    selection: { anchor: anchor + 1 },
    scrollIntoView: true,
    annotations: isolateHistory.of('full'),
  });
}

/** Shows text of any length, since CodeMirror draws only the lines in view. Gives the function that sets the text. */
export function createViewer(parent: HTMLElement, label: string): (text: string) => void {
  const view = new EditorView({ parent });
  const attributes = EditorView.contentAttributes.of({ 'aria-label': label });
  const extensions = [basicSetup, EditorState.readOnly.of(true), attributes];
  return (doc) => {
    const isDump = /^[({]/.test(doc);
    view.setState(EditorState.create({ doc, extensions: [extensions, isDump ? [dump, colours] : []] }));
  };
}
