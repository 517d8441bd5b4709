/** Programs that are slightly wrong: in their types, to test soundness, or in their text, to test the parsers. */
import { code, type Code, fragmentsOf, operand, render, replaced, word } from './generate/code.js';
import type { Dice } from './generate/dice.js';
import {
  BOOLEAN, builtIn, listOf, membersOf, NUMBER, optionOf, runTimeKind, simplest, STRING, symbolType, type Type, variadic,
  VOID, withArgs,
} from './generate/types.js';

const STRANGERS = [NUMBER, STRING, BOOLEAN, VOID, symbolType(':stranger'), listOf(NUMBER), optionOf(STRING)];

/** A type parameter may be called `Pair`, `Function`, `List` or `Dict`, and must not be taken for one of these. */
const NAMED_KINDS = [
  builtIn('Tuple', NUMBER, NUMBER), builtIn('Function', NUMBER), listOf(NUMBER), builtIn('Dict', STRING, NUMBER),
];

/** A type that a careless checker might take for the given one. */
function nearMiss(type: Type, others: readonly Type[], dice: Dice): Type {
  const { kind, args } = type;
  if (kind === 'variable' && dice.percent(70)) return dice.pick(NAMED_KINDS);
  if (kind === 'symbols' && dice.percent(70)) return symbolType(':stranger');
  if ((kind === 'Tuple' || kind === 'Function') && dice.percent(25)) return builtIn(kind, args[0], ...args);
  if (args.length > 0 && type.head !== 'Variadic' && dice.percent(85)) {
    const place = dice.between(0, args.length - 1);
    return withArgs(type, args.map((arg, i) => (i === place ? nearMiss(arg, others, dice) : arg)));
  }
  if (kind === 'union' && dice.percent(40)) return dice.pick(membersOf(type));
  const relatives = others.filter((other) => other.kind === kind && other.text !== type.text);
  return (dice.percent(60) && dice.maybePick(relatives)) || dice.pick(STRANGERS);
}

/** An expression whose value has the type `other`. Its static type is that too, or the union of both types. */
function impostor(original: Code, other: Type, dice: Dice): Code {
  const value = simplest(other, true);
  const [own, stranger] = [membersOf(original.type!), membersOf(other)];
  const canJoin = stranger.every((one) => own.every((member) => runTimeKind(member) !== runTimeKind(one)));
  return dice.weighted<Code>([
    [2, word(value)],
    [3, word(`((it<${other.text}>) -> it)(${value})`)],
    [canJoin ? 2 : 0, code`((it<${variadic([...own, ...stranger]).text}>) -> it)(${value})`],
    [1, code`(if (true) ${value} else ${operand(original)})`],
  ]);
}

/** No change adds a call or touches what ends a recursion, so a mutant that the checker accepts still ends. */
export function mutatedTypes(root: Code, dice: Dice): Code {
  const fragments = fragmentsOf(root);
  const typed = fragments.filter(({ type }) => type !== undefined);
  const inMatches = fragments.flatMap(({ constructs, parts }) => (constructs?.includes('match') ? parts : []));
  const arms = inMatches.flatMap((part) => (typeof part !== 'string' && part.layout ? (part.parts as Code[]) : []));
  const listed = fragments.filter(({ separator }) => separator === ', ').flatMap(({ parts }) => parts);
  const items = listed.filter((part) => typeof part !== 'string' && !part.isOptional) as Code[];
  const impls = fragments.filter((each) => each.isOptional && render(each).startsWith('impl '));
  const dropped = dice.maybePick(dice.weighted([[3, arms], [1, items], [1, impls], [9, []]]));
  if (dropped) return replaced(root, dropped);
  // Compound types are favoured: most expressions are numbers or strings, but few of the checker's rules are.
  const compound = typed.filter(({ type }) => type!.args.length > 0 || /^(symbols|struct|union)$/.test(type!.kind));
  const defaults = compound.filter(({ constructs }) => constructs?.includes('field default'));
  const victim = dice.maybePick(dice.weighted([[2, defaults], [1, []]]))
    ?? dice.maybePick(dice.weighted([[7, compound], [3, []]]))
    ?? dice.pick(typed);
  const types = typed.map(({ type }) => type!);
  return replaced(root, victim, impostor(victim, nearMiss(victim.type!, types, dice), dice));
}

const PIECES = [
  ...`, ; : . ... @ ? = -> => | ! - + * ** >> < > == && ( ) [ ] { } \${ \` ' " \\ # /- -/ // _ 0 1e 0x é :a as if else
  match return struct enum type priv opaque operator is extends trait impl where link capsule Number`.split(/\s+/),
  '', '', '', '', ' ', ' ', '\n', '\n', '\n', '\t', ' /- c -/ ', '// c\n',
];

/** The text with up to two of its tokens or gaps dropped, replaced or preceded by another. */
export function mutatedText(text: string, dice: Dice): string {
  const pieces: string[] = text.match(/\w+|\s+|[^]/gu) ?? [];
  dice.several(1, 2, () => pieces.splice(dice.between(0, pieces.length), dice.between(0, 1), dice.pick(PIECES)));
  return pieces.join('');
}
