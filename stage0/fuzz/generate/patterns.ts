/** Patterns. Making one brings the names that it binds into the scope. */
import type { Construct } from './constructs.js';
import { render } from './code.js';
import { bareStruct, KEYS, stringLiteral, symbolLiteral } from './literals.js';
import { introduce, type Scope } from './scope.js';
import { fieldsOf, membersOf, STRING, SYMBOL, type Type } from './types.js';

/** Where a pattern is being made. It notes the forms that it uses. */
export interface Site {
  readonly scope: Scope;
  readonly forms: Construct[];
  readonly mayBind: boolean;
}

export type Maker = (site: Site) => string;

const NUMBERS = ['0', '0', '1', '1', '2', '3', '-1', '-0', '0.5', '2147483648'];

function form(site: Site, construct: Construct, text: string): string {
  site.forms.push(construct);
  return text;
}

const anything = (type: Type): Maker => ({ scope, mayBind }) =>
  (mayBind && scope.dice.percent(80) ? introduce(scope, type) : '_');

const constant = (text: string): Maker => (site) => form(site, 'literal pattern', text);

const ofType = (member: Type): Maker => (site) =>
  form(site, 'type pattern', `${anything(member)(site)}<${member.text}>`);

/** Starts and ends of the texts in `literals.ts`, so that a pattern often matches. */
const STARTS = ['a', 'a', 'ab', 'b', ' ', '1', 'é', 'e', '😀', '日', 'the quick '];
const ENDS = ['a', 'b', 'b', 'c', ' ', 'é', '\\u{301}', '😀', '€', 'lazy dog'];

const stringPattern: Maker = (site) => {
  const { dice } = site.scope;
  const [start, rest, end] = [`'${dice.pick(STARTS)}'`, anything(STRING)(site), `'${dice.pick(ENDS)}'`];
  return form(site, 'string pattern', dice.pick([[start, rest], [rest, end], [start, rest, end]]).join(' + '));
};

function listPattern(type: Type, items: readonly Maker[], restAt?: number): Maker {
  return (site) => {
    const parts = items.map((item) => item(site));
    if (restAt !== undefined) parts.splice(restAt, 0, `...${anything(type)(site).replace('_', '')}`);
    return form(site, restAt === undefined ? 'list pattern' : 'rest pattern', `[${parts.join(', ')}]`);
  };
}

function partsOf(type: Type): readonly Type[] {
  return type.kind === 'Tuple' ? type.args : fieldsOf(type).map((field) => field.type);
}

/** `{ a, b }` also matches a dict with those keys. If the union has a dict, `_ as a` keeps the pattern to tuples. */
export function tuplePattern([first, ...others]: readonly string[], union?: Type): string {
  const hasDict = union !== undefined && membersOf(union).some(({ kind }) => kind === 'Dict');
  const isAmbiguous = hasDict && [first, ...others].every((text) => /^[a-z]+\d+$/.test(text));
  return `{ ${[isAmbiguous ? `_ as ${first}` : first, ...others].join(', ')} }`;
}

/** For a tuple or a struct. In a union, the pattern must tell which member it means. */
function product(type: Type, parts: readonly Maker[], union?: Type): Maker {
  return (site) => {
    const { dice } = site.scope;
    const texts = parts.map((part) => part(site));
    if (type.kind === 'Tuple') return form(site, 'tuple pattern', tuplePattern(texts, union));
    const takesAny = texts.every((text) => text === '_');
    if (takesAny && dice.percent(70)) return form(site, 'bare struct pattern', bareStruct(type));
    if (dice.percent(45)) return form(site, 'positional pattern', `@${type.head}(${texts.join(', ')})`);
    const fields = fieldsOf(type).flatMap(({ name }, i) => (texts[i] === '_' ? [] : [`${name}: ${texts[i]}`]));
    const braced = `{ ${dice.shuffled(fields).join(', ')} }`;
    const isUnnamed = !union && fields.length > 0 && dice.percent(35);
    return isUnnamed ? form(site, 'fields pattern', braced) : form(site, 'struct pattern', `@${type.head} ${braced}`);
  };
}

/** Matches every value of the type. */
export function irrefutable(type: Type, scope: Scope, union?: Type): Maker {
  const isProduct = type.kind === 'Tuple' || type.kind === 'struct';
  if (isProduct && scope.dice.percent(75)) {
    const part = (inner: Type): Maker => (scope.dice.percent(30) ? irrefutable(inner, scope) : anything(inner));
    return product(type, partsOf(type).map(part), union);
  }
  if (!union) return anything(type);
  return type.head.startsWith(':') ? constant(type.head) : ofType(type);
}

/** Patterns that between them match every value of the type. */
export function cover(type: Type, scope: Scope, depth: number, union?: Type): Maker[] {
  const { dice } = scope;
  const item = (): Maker => irrefutable(type.args[0], scope);
  if (depth <= 0) return [irrefutable(type, scope, union)];
  if (type.kind === 'union') {
    return membersOf(type).flatMap((member) => cover(member, scope, dice.percent(25) ? depth - 1 : 0, type));
  }
  if (type.kind === 'Boolean') return ['true', 'false'].map(constant);
  if (type.kind === 'symbols' && type !== SYMBOL) return type.definition.symbols!.map(constant);
  if (type.kind === 'List') {
    const longer = dice.percent(65)
      ? [listPattern(type, [item()], dice.pick([1, 1, 0]))]
      : [listPattern(type, [item()]), listPattern(type, [item(), item()], dice.between(0, 2))];
    return [listPattern(type, []), ...longer];
  }
  const parts = partsOf(type);
  if (parts.length === 0) return [irrefutable(type, scope, union)];
  const rows = parts.reduce<Maker[][]>((earlier, part) => {
    const choices = cover(part, scope, earlier.length <= 2 ? 1 : 0);
    return earlier.flatMap((row) => choices.map((choice) => [...row, choice]));
  }, [[]]);
  return rows.map((row) => product(type, row, union));
}

/** Two alternatives that bind one name, at different places. */
function eitherBinding(type: Type, scope: Scope): Maker | undefined {
  const parts = type.kind === 'List' ? [type.args[0], type.args[0]] : partsOf(type);
  const second = parts.findIndex((part, i) => i > 0 && part.text === parts[0].text);
  if (second < 0) return undefined;
  return (site) => {
    const name = site.mayBind ? introduce(site.scope, parts[0]) : '_';
    const options = scope.dice.shuffled([0, second]).map((place) => {
      const makers = parts.map((part, i) => (i === place ? () => name : refutable(part, scope, 0)));
      const option = type.kind === 'List' ? listPattern(type, makers, 2) : product(type, makers);
      return option({ ...site, mayBind: false });
    });
    return form(site, 'either pattern', `(${options.join(' | ')})`);
  };
}

function test(type: Type, scope: Scope, depth: number, union?: Type): Maker {
  const { dice } = scope;
  const inner = (part: Type): Maker =>
    (depth > 0 && dice.percent(55) ? refutable(part, scope, depth - 1) : anything(part));
  switch (type.kind) {
    case 'Number': return constant(dice.pick(NUMBERS));
    case 'String': return dice.percent(50) ? stringPattern : constant(render(stringLiteral(dice)));
    case 'Boolean': return constant(dice.pick(['true', 'false']));
    case 'Void': return constant('void');
    case 'symbols': return constant(render(symbolLiteral(type, dice)));
    case 'union': return test(dice.pick(membersOf(type)), scope, depth, type);
    case 'List': {
      const items = dice.several(0, 3, () => inner(type.args[0]));
      return listPattern(type, items, dice.percent(60) ? dice.between(0, items.length) : undefined);
    }
    case 'Tuple':
    case 'struct':
      return product(type, partsOf(type).map(inner), union);
    case 'Dict':
      if (union || type.args[0].kind !== 'String') return irrefutable(type, scope, union);
      return (site) => form(site, 'dict pattern', `{ ${dice.pick(KEYS)}: ${inner(type.args[1])(site)} }`);
    default: return irrefutable(type, scope, union);
  }
}

/** Matches some values of the type. */
export function refutable(type: Type, scope: Scope, depth: number): Maker {
  const { dice } = scope;
  const shared = depth > 0 && dice.percent(15) && eitherBinding(type, scope);
  if (shared) return shared;
  const first = test(type, scope, depth);
  if (dice.percent(12)) {
    const options = [first, test(type, scope, depth)];
    return (site) =>
      form(site, 'either pattern', options.map((option) => option({ ...site, mayBind: false })).join(' | '));
  }
  // On a union or symbols, `as` would give a narrower type than the scope records.
  if (type.kind === 'union' || type.kind === 'symbols' || !dice.percent(15)) return first;
  return (site) => (site.mayBind ? form(site, 'as pattern', `${first(site)} as ${introduce(site.scope, type)}`) : '_');
}

export function patternIn(scope: Scope, maker: Maker): { text: string; forms: Construct[]; names: string[] } {
  const before = scope.variables.length;
  const forms: Construct[] = [];
  const text = maker({ scope, forms, mayBind: true });
  return { text, forms, names: scope.variables.slice(before).map(({ name }) => name) };
}
