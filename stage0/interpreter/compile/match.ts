/** A `match` tries its arms in order. A long one first looks up the few arms that the value could match. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import { mark, type Code, type Frame, type Outcome } from '../machine.js';
import { describe } from '../values/show.js';
import { Sym, type Value } from '../values/value.js';
import { notBoolean } from './conditions.js';
import { compile } from './expression.js';
import { matches, type Key, type Matcher } from './matchers.js';
import { anySignals, evaluate, Node, read } from './node.js';
import { compilePattern } from './patterns.js';
import type { Position, Scope } from './scope.js';

interface Arm {
  readonly matcher: Matcher;
  readonly guard: Node | null;
  readonly body: Node;
}

/** With fewer keys than this, trying each arm is quicker than a table. */
const FEWEST_TABLE_KEYS = 4;

/**
 * An open arm, such as `_`, has no key and so goes into every bucket. With more of them, the
 * table would be too large.
 */
const MOST_OPEN_ARMS = 16;

function firstMatch(arms: readonly Arm[], value: Value, frame: Frame, site: number): Outcome {
  for (let index = 0; index < arms.length; index++) {
    const arm = arms[index];
    if (!matches(arm.matcher, value, frame)) continue;
    const holds = arm.guard === null ? true : arm.guard.run(frame);
    if (holds === true) return evaluate(arm.body, frame);
    if (holds !== false) return notBoolean(holds, site);
  }
  mark(site);
  throw illTyped(`no arm of this match takes ${describe(value)}`);
}

/** For each bucket, the arms that have a key in it or no keys at all. */
function armsByBucket<Bucket>(arms: readonly Arm[], bucketOf: (key: Key) => Bucket): Map<Bucket, Arm[]> {
  const table = new Map<Bucket, Arm[]>();
  const open: Arm[] = [];
  for (const arm of arms) {
    if (arm.matcher.keys === null) for (const candidates of [open, ...table.values()]) candidates.push(arm);
    for (const bucket of new Set(arm.matcher.keys?.map(bucketOf))) {
      if (!table.has(bucket)) table.set(bucket, [...open]);
      table.get(bucket)!.push(arm);
    }
  }
  return table;
}

function dispatch(subject: Node, arms: readonly Arm[], site: number): Code {
  const keys = arms.flatMap(({ matcher }) => matcher.keys ?? []);
  const open = arms.filter(({ matcher }) => matcher.keys === null);
  if (keys.length < FEWEST_TABLE_KEYS || open.length > MOST_OPEN_ARMS) {
    return (frame) => firstMatch(arms, read(subject, frame), frame, site);
  }
  if (keys.some((key) => typeof key !== 'object')) {
    const byKey = armsByBucket<unknown>(arms, (key) => key);
    return (frame) => {
      const value = read(subject, frame);
      return firstMatch(byKey.get(Array.isArray(value) ? value[0] : value) ?? open, value, frame, site);
    };
  }
  const mask = 2 ** Math.ceil(Math.log2(4 * keys.length)) - 1;
  const buckets = armsByBucket(arms, (key) => (key as Sym).tag & mask);
  const byTag = Array.from({ length: mask + 1 }, (_, bucket) => buckets.get(bucket) ?? open);
  return (frame) => {
    const value = read(subject, frame);
    const tag = Array.isArray(value) ? value[0].tag : value instanceof Sym ? value.tag : 0;
    return firstMatch(byTag[tag & mask], value, frame, site);
  };
}

export function compileMatch(expr: Tree.Match, scope: Scope, position: Position): Node {
  const subject = compile(expr.subject, scope);
  const arms = expr.arms.map(({ pattern, guard, body }) =>
    scope.inBlock((): Arm => ({
      matcher: compilePattern(pattern, scope),
      guard: guard && compile(guard, scope),
      body: compile(body, scope, position),
    })),
  );
  const signals = anySignals(arms.flatMap(({ guard, body }) => [guard, body]));
  return scope.withOperands([subject], ([quiet]) => Node.computed(dispatch(quiet, arms, scope.site(expr.at)), signals));
}
