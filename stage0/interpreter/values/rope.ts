/** Long texts that were made by joining. See `text.ts`. */
import { panic } from '../errors.js';
import {
  copied, countCodePoints, joinFlat, LONGEST_PLAIN, measuredText, Run, sliceFlat, unitsOfFlat, WideText, type Flat,
} from './run.js';
import { work } from './work.js';

/** The longest string that V8 can make. */
const MAX_LENGTH = 2 ** 29 - 24;

/** An end of a rope takes in pieces up to this length. Reading it after an addition copies it. */
const LONGEST_END = 512;

/** An AVL tree of pieces. Only a whole tree may be the empty string. */
type Tree = Flat | Branch;

class Branch {
  readonly length: number;
  readonly height: number;

  constructor(readonly left: Tree, readonly right: Tree) {
    this.length = left.length + right.length;
    this.height = Math.max(heightOf(left), heightOf(right)) + 1;
  }
}

function heightOf(tree: Tree): number {
  return tree instanceof Branch ? tree.height : 0;
}

/** The heights differ by at most two. */
function balanced(left: Tree, right: Tree): Branch {
  if (heightOf(left) > heightOf(right) + 1) {
    const { left: outer, right: inner } = left as Branch;
    if (!(inner instanceof Branch) || inner.height <= heightOf(outer)) {
      return new Branch(outer, new Branch(inner, right));
    }
    return new Branch(new Branch(outer, inner.left), new Branch(inner.right, right));
  }
  if (heightOf(right) <= heightOf(left) + 1) return new Branch(left, right);
  const { left: inner, right: outer } = right as Branch;
  if (!(inner instanceof Branch) || inner.height <= heightOf(outer)) return new Branch(new Branch(left, inner), outer);
  return new Branch(new Branch(left, inner.left), new Branch(inner.right, outer));
}

function joinTrees(left: Tree, right: Tree): Tree {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  const lead = heightOf(left) - heightOf(right);
  if (lead > 1) return balanced((left as Branch).left, joinTrees((left as Branch).right, right));
  if (lead < -1) return balanced(joinTrees(left, (right as Branch).left), (right as Branch).right);
  return new Branch(left, right);
}

/** The range may reach outside the tree. */
function sliceTree(tree: Tree, from: number, to: number): Tree {
  if (from <= 0 && to >= tree.length) return tree;
  if (from >= to || to <= 0 || from >= tree.length) return '';
  if (!(tree instanceof Branch)) return sliceFlat(tree, Math.max(from, 0), Math.min(to, tree.length));
  const middle = tree.left.length;
  return joinTrees(sliceTree(tree.left, from, to), sliceTree(tree.right, from - middle, to - middle));
}

function collect(tree: Tree, pieces: string[]): string[] {
  if (tree instanceof Branch) return collect(tree.right, collect(tree.left, pieces));
  pieces.push(unitsOfFlat(tree));
  return pieces;
}

/** A copy of an end in one piece, as the engine keeps a string that it has joined as all of its parts. */
function settled(end: Flat): Flat {
  return end.length > LONGEST_END ? end : measuredText(copied(unitsOfFlat(end)), end.length);
}

/** A tree with a piece at each end, so that adding or removing a little there is O(1). All else is O(log n). */
export class Rope extends WideText {
  /** The piece that was found last, and its position. */
  private piece: Flat = '';
  private pieceStart = 0;

  private constructor(private head: Flat, private body: Tree, private tail: Flat, readonly length: number) {
    super();
  }

  /** Together they are longer than a plain string, and neither is empty. */
  static join(left: Flat | Rope, right: Flat | Rope): Rope {
    const length = left.length + right.length;
    if (length > MAX_LENGTH) throw panic('out of memory');
    if (!(right instanceof Rope)) {
      if (!(left instanceof Rope)) return new Rope(left, '', right, length);
      const { head, body, tail } = left;
      if (tail.length + right.length <= LONGEST_END) return new Rope(head, body, joinFlat(tail, right), length);
      return new Rope(head, joinTrees(body, settled(tail)), right, length);
    }
    const { head, body, tail } = right;
    if (left instanceof Rope) {
      return new Rope(left.head, joinTrees(joinTrees(left.body, left.tail), joinTrees(head, body)), tail, length);
    }
    if (left.length + head.length <= LONGEST_END) return new Rope(joinFlat(left, head), body, tail, length);
    return new Rope(left, joinTrees(settled(head), body), tail, length);
  }

  get units(): string {
    if (this.head.length < this.length) {
      work.done += this.length;
      this.head = new Run(collect(this.tail, collect(this.body, collect(this.head, []))).join(''), this.length);
      this.body = this.tail = this.piece = '';
    }
    return unitsOfFlat(this.head);
  }

  codeAt(index: number): number {
    const piece = this.pieceAt(index);
    const within = index - this.pieceStart;
    return typeof piece === 'string' ? piece.charCodeAt(within) : piece.codeAt(within);
  }

  slice(from: number, to: number): Flat | Rope {
    const length = to - from;
    if (length === 0 || length === this.length) return length === 0 ? '' : this;
    const first = this.pieceAt(from);
    const firstStart = this.pieceStart, firstEnd = firstStart + first.length;
    if (to <= firstEnd) return sliceFlat(first, from - firstStart, to - firstStart);
    const head = sliceFlat(first, from - firstStart, first.length);
    const last = this.pieceAt(to - 1);
    const tail = sliceFlat(last, 0, to - this.pieceStart);
    const body = sliceTree(this.body, firstEnd - this.head.length, this.pieceStart - this.head.length);
    if (length > LONGEST_PLAIN) return new Rope(head, body, tail, length);
    return measuredText(collect(tail, collect(body, collect(head, []))).join(''), length);
  }

  /** Searches windows that double, so that the cost follows the distance to what it finds. */
  find(part: string, from: number): number {
    if (this.head.length === this.length) return (this.head as Run).find(part, from);
    for (let size = 2 * part.length + 64; ; size *= 2) {
      const to = Math.min(from + size, this.length);
      const window = this.slice(from, to);
      const units = typeof window === 'string' ? window : window.units;
      const found = units.indexOf(part);
      if (found >= 0) return from + (units.length === window.length ? found : countCodePoints(units, 0, found));
      if (to === this.length) return -1;
    }
  }

  private pieceAt(index: number): Flat {
    if (index >= this.pieceStart && index < this.pieceStart + this.piece.length) return this.piece;
    const { head, body, tail } = this;
    const tailStart = this.length - tail.length;
    let tree = index < head.length ? head : index < tailStart ? body : tail;
    let start = index < head.length ? 0 : index < tailStart ? head.length : tailStart;
    while (tree instanceof Branch) {
      const isLeft = index < start + tree.left.length;
      if (!isLeft) start += tree.left.length;
      tree = isLeft ? tree.left : tree.right;
    }
    this.pieceStart = start;
    return (this.piece = tree);
  }
}
