/** Colours and indentation for Theta, and colours for the two kinds of text that the compiler gives. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import { tags } from '@lezer/highlight';

type Rules = readonly (readonly [RegExp, string | null])[];

function firstMatch(stream: StringStream, rules: Rules): string | null {
  const rule = rules.find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] ?? null;
}

const THETA_RULES: Rules = [
  [/^\/\/.*/, 'comment'],
  [/^(?:'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?)/, 'string'],
  [/^(?:0[xbo]\w*|\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d+)?)/, 'number'],
  // A colon that touches a word, a quote or `]` starts no symbol, and a word after a dot is a field.
  [/^\.\.\./, 'operator'],
  [/^\.[a-z_]\w*/, null],
  [/^(?:true|false|void)\b(?!:)/, 'atom'],
  [/^(?:link|capsule|struct|enum|if|else|match|return)\b(?!:)/, 'keyword'],
  [/^(?:type|priv|extern|as|import)(?= +[A-Za-z_])/, 'keyword'],
  [/^operator(?= *(?:\*\*|[-+*/%])(?:<| +=))/, 'keyword'],
  [/^is(?= +(?!else\b)(?:[\w@:'"[{(]|-\d))/, 'keyword'],
  [/^(?:extends|trait|impl|where)(?= +[A-Z])/, 'keyword'],
  [/^from(?= *['"])/, 'keyword'],
  [/^opaque(?= +struct\b)/, 'keyword'],
  [/^@?[A-Z]\w*/, 'typeName'],
  [/^[a-z_]\w*/, null],
  [/^(?:->|=>|\?)/, 'operator'],
];

/** What is open, innermost last: brackets, templates, their holes and a comment. */
type Open = { readonly mark: string; readonly indent: number }[];

function thetaToken(stream: StringStream, open: Open): string | null {
  const push = (mark: string): number => open.push({ mark, indent: stream.indentation() });
  const inside = open.at(-1)?.mark;
  if (inside === '/-') {
    if (stream.match(/^.*?-\//)) open.pop();
    else stream.skipToEnd();
    return 'comment';
  }
  if (inside === '`') {
    if (stream.match('${')) return push('${'), 'operator';
    if (stream.eat('`')) open.pop();
    else stream.match(/^(?:[^`\\$]|\\.?|\$(?!\{))+/);
    return 'string';
  }
  if (stream.eatSpace()) return null;
  if (stream.match('/-')) return push('/-'), 'comment';
  if (stream.eat('`')) return push('`'), 'string';
  if (stream.eat(/[([{]/)) return push(stream.current()), null;
  if (stream.eat(/[)\]}]/)) return open.pop()?.mark === '${' ? 'operator' : null;
  const touchesWord = /[\w'"\]]/.test(stream.string.charAt(stream.pos - 1));
  return !touchesWord && stream.match(/^:[A-Za-z_]\w*/) ? 'atom' : firstMatch(stream, THETA_RULES);
}

export const theta = StreamLanguage.define<Open>({
  name: 'theta',
  startState: () => [],
  copyState: (open) => [...open],
  token: thetaToken,
  indent(open, textAfter, { unit }) {
    const innermost = open.at(-1);
    if (!innermost) return 0;
    if (innermost.mark === '`' || innermost.mark === '/-') return null;
    return innermost.indent + (/^[)\]}]/.test(textAfter) ? 0 : unit);
  },
  languageData: {
    commentTokens: { line: '//', block: { open: '/-', close: '-/' } },
    closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] },
    indentOnInput: /^\s*[)\]}]$/,
  },
});

const DUMP_RULES: Rules = [
  [/^;;.*/, 'comment'],
  [/^"\w+":/, null],
  [/^"(?:[^"\\]|\\.)*"?/, 'string'],
  [/^\$[^\s()]+/, 'typeName'],
  [/^-?\d[\w.+-]*/, 'number'],
  [/^(?:true|false|null)\b/, 'atom'],
  [/^[a-z][\w.]*/, 'keyword'],
];

/** JSON and WAT alike. */
export const dump = StreamLanguage.define({ token: (stream) => firstMatch(stream, DUMP_RULES) });

export const colours = syntaxHighlighting(HighlightStyle.define([
  { tag: tags.comment, class: 'token-comment' },
  { tag: tags.string, class: 'token-string' },
  { tag: [tags.number, tags.atom], class: 'token-literal' },
  { tag: [tags.keyword, tags.operator], class: 'token-keyword' },
  { tag: tags.typeName, class: 'token-type' },
]));
