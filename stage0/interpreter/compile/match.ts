/** A `match` tries its arms in order. A long one first looks up the few arms that the value could match. */
import type * as Tree from '../../syntax/tree.js';
import { illTyped } from '../errors.js';
import { mark } from '../machine.js';
import { describe } from '../values/show.js';
import { Sym, tupleShape } from '../values/value.js';
import { compile } from './expression.js';
import {
  branch, branchOnMatch, flowNode, link, result, sequence, switchOn, type Continuation, type Instruction, type Step,
} from './flow.js';
import type { Key, Matcher } from './matchers.js';
import { anySignals, Node, read } from './node.js';
import { compilePattern } from './patterns.js';
import type { Position, Scope } from './scope.js';
import { aggregateNode } from './structs.js';
import { compileCondition } from './tests.js';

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

/** The subject may be read again and again. If it makes a tuple, a tuple pattern tests its items where they are. */
function attempt(subject: Node, matcher: Matcher, next: Instruction, otherwise: Instruction): Instruction {
  const { options, layout, slot } = matcher, { items } = subject;
  if (matcher.takesAnything && slot === 0) return next;
  if (options !== null) return options.reduceRight((rest, option) => attempt(subject, option, next, rest), otherwise);
  if (items === null || slot !== 0 || layout?.shape !== tupleShape(items.length)) {
    return branchOnMatch(subject, matcher, next, otherwise);
  }
  return layout.parts.reduceRight((rest, part) => attempt(items[part.offset - 1], part.matcher, rest, otherwise), next);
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

function dispatch(subject: Node, arms: readonly Arm[], site: number, then: Continuation): Instruction {
  const bodies = new Map(arms.map((arm) => [arm, link(arm.body, then)]));
  const failure = result(Node.computed((frame) => {
    mark(site);
    throw illTyped(`no arm of this match takes ${describe(read(subject, frame))}`);
  }));
  const inTurn = (candidates: readonly Arm[]): Instruction => candidates.reduceRight((rest, arm) => {
    const body = bodies.get(arm)!;
    return attempt(subject, arm.matcher, arm.guard === null ? body : branch(arm.guard, site, body, rest), rest);
  }, failure);
  const keys = arms.flatMap(({ matcher }) => matcher.keys ?? []);
  const openArms = arms.filter(({ matcher }) => matcher.keys === null);
  if (subject.items !== null || keys.length < FEWEST_TABLE_KEYS || openArms.length > MOST_OPEN_ARMS) {
    return inTurn(arms);
  }
  const open = inTurn(openArms);
  const tableBy = (bucketOf: (key: Key) => unknown): Map<unknown, Instruction> =>
    new Map([...armsByBucket(arms, bucketOf)].map(([bucket, candidates]) => [bucket, inTurn(candidates)]));
  if (keys.some((key) => typeof key !== 'object')) {
    const byKey = tableBy((key) => key);
    return switchOn(subject, (value) => byKey.get(Array.isArray(value) ? value[0] : value) ?? open);
  }
  const mask = 2 ** Math.ceil(Math.log2(4 * keys.length)) - 1;
  const buckets = tableBy((key) => (key as Sym).tag & mask);
  const byTag = Array.from({ length: mask + 1 }, (_, bucket) => buckets.get(bucket) ?? open);
  return switchOn(subject, (value) => {
    return byTag[(Array.isArray(value) ? value[0].tag : value instanceof Sym ? value.tag : 0) & mask];
  });
}

/** Gives a node that has no effects, once the steps that this adds have run. */
function compileSubject(expr: Tree.Expr, scope: Scope, steps: Step[]): Node {
  if (expr.kind !== 'TupleLiteral') return scope.held(compile(expr, scope), steps);
  const items = expr.items.map((item) => scope.held(compile(item, scope), steps));
  return aggregateNode(tupleShape(items.length), items);
}

export function compileMatch(expr: Tree.Match, scope: Scope, position: Position): Node {
  return scope.inBlock(() => {
    const steps: Step[] = [];
    const subject = compileSubject(expr.subject, scope, steps);
    const arms = expr.arms.map(({ pattern, guard, body }) =>
      scope.inBlock((): Arm => ({
        matcher: compilePattern(pattern, scope),
        guard: guard && compileCondition(guard, scope),
        body: compile(body, scope, position),
      })),
    );
    const signals = anySignals(arms.flatMap(({ guard, body }) => [guard, body]));
    const site = scope.site(expr.at);
    return sequence(steps, flowNode((then) => dispatch(subject, arms, site, then), signals));
  });
}
