/** Calls of library functions that are written in TypeScript. */
import { mark, type Code, type Native, type NativeCode } from '../machine.js';
import { PRIMITIVES } from '../natives/primitives.js';
import { isBelow } from '../values/expect.js';
import { List } from '../values/list.js';
import type { Value } from '../values/value.js';
import { Formula, formulaNode, isOperation } from './formulas.js';
import { Node, operand, read, readAll } from './node.js';

const UNUSED = Node.constant(0);
const PRIMITIVE_NAMES = new Map<NativeCode, string>(Object.entries(PRIMITIVES).map(([name, code]) => [code, name]));

function anyNative({ code, fallback }: Native, values: readonly Node[], site: number): Code {
  const [first, second, third] = values;
  switch (values.length) {
    case 1: return (frame) => {
      const a = operand(first, frame);
      mark(site);
      return code(a) ?? fallback([a]);
    };
    case 2: return (frame) => {
      const a = operand(first, frame);
      const b = operand(second, frame);
      mark(site);
      return code(a, b) ?? fallback([a, b]);
    };
    case 3: return (frame) => {
      const a = operand(first, frame);
      const b = operand(second, frame);
      const c = operand(third, frame);
      mark(site);
      return code(a, b, c) ?? fallback([a, b, c]);
    };
    case 4: return (frame) => {
      const a = read(first, frame);
      const b = read(second, frame);
      const c = read(third, frame);
      const d = read(values[3], frame);
      mark(site);
      return code(a, b, c, d) ?? fallback([a, b, c, d]);
    };
    default: return (frame) => {
      const results = readAll(values, frame);
      mark(site);
      return code(...results) ?? fallback(results);
    };
  }
}

type Checked = (...values: Value[]) => Value;

/** The most used primitives are done in the caller's closure. `checked` takes the arguments that they do not expect. */
const IN_PLACE: Readonly<Record<string, (values: readonly Node[], checked: Checked) => Code>> = {
  listLength: ([first], checked) => (frame) => {
    const list = operand(first, frame);
    return list instanceof List ? list.length : checked(list);
  },
  stringLength: ([first], checked) => (frame) => {
    const text = operand(first, frame);
    return typeof text === 'string' ? text.length : checked(text);
  },
  listSet: ([first, second, third], checked) => (frame) => {
    const list = operand(first, frame), index = read(second, frame), item = read(third, frame);
    return list instanceof List && isBelow(index, list.length) ? list.set(index, item) : checked(list, index, item);
  },
};

/** The arguments never signal. */
export function nativeCall(native: Native, values: readonly Node[], site: number): Node {
  const name = PRIMITIVE_NAMES.get(native.code);
  if (name === undefined || !(isOperation(name) || name in IN_PLACE)) {
    return Node.computed(anyNative(native, values, site));
  }
  const checked: Checked = (...given) => {
    mark(site);
    return native.code(...given) ?? native.fallback(given);
  };
  if (isOperation(name)) return formulaNode(new Formula(name, values[0], values[1] ?? UNUSED, checked));
  return Node.computed(IN_PLACE[name](values, checked));
}
