/** Changed copies of a value, which the compiler makes in place when it has the only reference. */
import { Binds, call, code, type Code, exactly, infix, marked, operand, word } from './code.js';
import { exact, expression } from './expression.js';
import { giving } from './operators.js';
import type { Rule, Rules, Scope } from './scope.js';
import { fieldsOf, membersOf, type Type } from './types.js';

type Update = () => Code;

function listUpdates(old: Code, type: Type, scope: Scope): Update[] {
  const item = (): Code => expression(type.args[0], scope);
  return [
    () => code`[...${old}, ${item()}]`,
    () => code`[${item()}, ...${old}]`,
    () => call('List.append', [old, item()]),
    () => call('List.prepend', [old, item()]),
    () => infix(old, '+', exact(type, scope), Binds.sum),
    () => call('List.set', [call('List.append', [old, item()]), '0', item()]),
    () => code`if (List.isEmpty(${old})) ${operand({ ...old })} else List.set(${{ ...old }}, 0, ${item()})`,
    () => call('List.append', [call(scope.dice.pick(['List.drop', 'List.take', 'List.dropLast']), [old, '1']), item()]),
    () => call('List.prepend', [call('List.drop', [old, '1']), item()]),
    () => call('List.reverse', [old]),
  ];
}

/** Puts the old value below a new node. */
function wrapped(old: Code, type: Type, scope: Scope): Code | undefined {
  const node = scope.dice.maybePick(membersOf(type).filter(({ kind }) => kind === 'struct'));
  const fields = node ? fieldsOf(node) : [];
  const place = scope.dice.maybePick(fields.filter((field) => field.type.text === type.text));
  return place && call(`@${node!.head}`, fields.map((one) => (one === place ? old : expression(one.type, scope))));
}

function changedField(old: Code, type: Type, scope: Scope): Code | undefined {
  const field = scope.dice.maybePick(fieldsOf(type));
  if (!field) return undefined;
  const value = updated(code`${operand({ ...old })}.${field.name}`, field.type, scope);
  return exactly(marked(code`@${type.head} { ...${old}, ${field.name}: ${value} }`, 'struct spread'));
}

function update(old: Code, type: Type, scope: Scope): Code | undefined {
  const { dice } = scope;
  const part = (index: number): Code => expression(type.args[index], scope);
  const text = (): Code => expression(type, scope);
  switch (type.kind) {
    case 'Number': return infix(old, '+', expression(type, scope), Binds.sum);
    case 'List': return { ...dice.pick(listUpdates(old, type, scope))(), binds: Binds.loose };
    case 'Set': return call(dice.pick(['Set.add', 'Set.add', 'Set.remove']), [old, part(0)]);
    case 'Dict':
      return dice.percent(70) ? call('Dict.put', [old, part(0), part(1)]) : call('Dict.remove', [old, part(0)]);
    case 'struct': return changedField(old, type, scope);
    case 'union': return wrapped(old, type, scope);
    case 'String':
      if (dice.percent(20)) return infix(text(), '+', old, Binds.sum);
      if (dice.percent(70)) return infix(old, '+', text(), Binds.sum);
      return infix(call(`String.${dice.pick(['drop', 'take', 'dropLast'])}`, [old, '1']), '+', text(), Binds.sum);
    default: return undefined;
  }
}

/** `old` is a name or a field of one. It grows only by what the scope can make, so a loop may repeat this. */
export function updated(old: Code, type: Type, outer: Scope): Code {
  const scope = { ...outer, depth: Math.min(outer.depth, 1) };
  const made = update(old, type, scope);
  return made ? { ...marked(made, 'update'), type } : expression(type, scope);
}

const updatedVariable: Rule = (type, scope) => {
  const old = scope.dice.maybePick(scope.variables.filter((variable) => variable.type.text === type.text));
  return old && updated({ parts: [old.name] }, type, scope);
};

/** One list is both the argument that is updated and one that is only read, afterwards. */
const passedTwice = giving('Number', ({ unit, dice, capsule }) => {
  const name = unit.fresh('go');
  const change = dice.pick(['[...a, 7]', '[7, ...a]', 'List.set(a, 0, 7)']);
  const body = `if (n > 0) 1 + ${name}(a, b, n - 1) else 10 * List.sum(${change}) + List.sum(b)`;
  unit.declareHelper(capsule, name, word(`${name}<Number> = (a<List<Number>>, b<List<Number>>, n<Number>) -> ${body}`));
  const list = `List.range(0, ${dice.between(1, 4)})`;
  return marked(word(`((it<List<Number>>) -> ${name}(it, it, ${dice.between(0, 1)}))(${list})`), 'passed twice');
});

export const UPDATE_RULES: Rules = [[12, updatedVariable], [1, passedTwice]];
