/** Wires the page together. */
import { messageOf } from '../../host/diagnostics.js';
import { renderDiagnostics } from '../../host/render.js';
import type { Diagnostic } from '../../host/types.js';
import type { Completion, Draft, Example } from '../protocol.js';
import { byId, notify, say, setUpTabs } from './dom.js';
import { applyFormatted, createEditor, createViewer, rangeOf, replaceText } from './editor.js';
import { listProblems } from './problems.js';
import { Results } from './results.js';
import { draftIn, fragmentOf } from './share.js';
import { savedDraft, saveDraft } from './storage.js';
import { Stopped, Thread } from './thread.js';

/** The build fills this in. */
declare const EXAMPLES: readonly Example[];

const stdin = byId<HTMLTextAreaElement>('stdin');
const examples = byId<HTMLSelectElement>('examples');
const checker = new Thread();
const opening = savedDraft() ?? EXAMPLES[0];
const editor = createEditor(byId('editor'), { source: opening.source, check, complete, onChange: edited });
const results = new Results(checker, currentDraft);
const showTree = createViewer(byId('tree'), 'Syntax tree');
const selectTab = setUpTabs(byId('tabs'), () => void updateTree());
let isLoading = false;
let hasWarnedOfStorage = false;

function currentDraft(): Draft {
  return { source: editor.state.doc.toString(), stdin: stdin.value };
}

function goTo(diagnostic: Diagnostic): void {
  const { from, to } = rangeOf(editor.state.doc, diagnostic);
  editor.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  editor.focus();
}

async function check(source: string): Promise<readonly Diagnostic[]> {
  try {
    const { diagnostics } = await checker.do('check', source);
    listProblems(diagnostics, goTo);
    void updateTree();
    return diagnostics;
  } catch (error) {
    // Stop ends the checker too, since a run may be waiting for it.
    if (error instanceof Stopped) return source === currentDraft().source ? check(source) : [];
    say(byId('health'), `Not checked: ${messageOf(error)}`, 'bad');
    return [];
  }
}

function complete(source: string, offset: number): Promise<Completion> {
  return checker.do('complete', { source, offset }).catch(() => ({ from: offset, choices: [] }));
}

async function format(): Promise<void> {
  const { source } = currentDraft();
  const result = await checker.do('format', source).catch((error: unknown) => ({ refusal: messageOf(error) }));
  if ('refusal' in result) return notify(`Not formatted: ${result.refusal}`, 'bad');
  notify('');
  // What was typed meanwhile must not be lost.
  if (source === currentDraft().source && result.text !== source) applyFormatted(editor, result.text);
}

async function updateTree(): Promise<void> {
  if (byId('tree').hidden) return;
  try {
    const { ok, text, diagnostics } = await checker.do('tree', currentDraft().source);
    showTree(ok ? text : renderDiagnostics(diagnostics));
  } catch (error) {
    if (!(error instanceof Stopped)) showTree(messageOf(error));
  }
}

/** From the first edit on, a reload gives the draft and not the link that it came from. */
function edited(): void {
  if (isLoading) return;
  examples.value = '';
  results.refresh();
  if (location.hash) {
    history.replaceState(null, '', location.pathname + location.search);
    notify('');
  }
  if (saveDraft(currentDraft()) || hasWarnedOfStorage) return;
  hasWarnedOfStorage = true;
  notify('This browser does not let the page keep your draft. Share makes a link that holds it.', 'bad');
}

function showInput(text: string): void {
  stdin.value = text;
  byId<HTMLDetailsElement>('input').open = text !== '';
}

function load(draft: Draft): void {
  isLoading = true;
  replaceText(editor, draft.source);
  isLoading = false;
  showInput(draft.stdin);
  void results.reset();
}

/** A link's program is only shown: it neither runs nor replaces the saved draft until the user acts. */
async function openLink(): Promise<void> {
  if (!location.hash) return;
  try {
    load(await draftIn(location.hash));
    examples.value = '';
    notify('This program came from a link. It runs when you press Run.');
  } catch (error) {
    notify(messageOf(error), 'bad');
  }
}

async function share(): Promise<void> {
  try {
    history.replaceState(null, '', await fragmentOf(currentDraft()));
  } catch (error) {
    return notify(messageOf(error), 'bad');
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify('The link is copied. It holds the program and its input.', 'good');
  } catch {
    notify('The link is in the address bar. It holds the program and its input.', 'good');
  }
}

function start(action: 'run' | 'compile'): void {
  if (action === 'run' || byId('wat').hidden) selectTab(byId('output-tab'));
  notify('');
  // On a narrow screen the results are below the editor.
  byId('results').scrollIntoView({ block: 'nearest' });
  void results[action]();
}

function onShortcut(event: KeyboardEvent): void {
  if (event.shiftKey && event.altKey && event.code === 'KeyF') void format();
  else if (!event.ctrlKey && !event.metaKey) return;
  else if (event.key === 'Enter') start(event.shiftKey ? 'compile' : 'run');
  else if (event.key === '.') results.stop();
  else return;
  event.preventDefault();
  event.stopPropagation();
}

examples.append(...EXAMPLES.map(({ name }) => new Option(name)));
examples.value = EXAMPLES.find(({ source }) => source === opening.source)?.name ?? '';
examples.onchange = () => {
  const example = EXAMPLES.find(({ name }) => name === examples.value)!;
  load(example);
  edited();
  examples.value = example.name;
};
showInput(opening.stdin);
stdin.oninput = edited;
byId('run').onclick = () => start('run');
byId('compile').onclick = () => start('compile');
byId('stop').onclick = () => results.stop();
byId('format').onclick = format;
byId('share').onclick = share;
byId('download').onclick = () => results.download();
byId('dismiss').onclick = () => notify('');
addEventListener('keydown', onShortcut, { capture: true });
addEventListener('hashchange', openLink);
notify('');
void openLink();
