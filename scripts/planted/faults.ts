/** Mistakes that someone could make, each as a piece of text and what takes its place. */

export interface PlantedFault {
  /** A fault in `costs` changes no result, so only the cost oracle can find it. */
  readonly part: 'interpreter' | 'checker' | 'lowering' | 'optimiser' | 'counting' | 'emitter' | 'runtime' | 'costs';
  readonly name: string;
  readonly file: string;
  /** It must occur exactly once. In a file of stage1 it must be a whole expression. */
  readonly right: string;
  readonly wrong: string;
}

const fault = (part: PlantedFault['part'], name: string, file: string, right: string, wrong: string): PlantedFault =>
  ({ part, name, file, right, wrong });

export const FAULTS: readonly PlantedFault[] = [
  fault('interpreter', 'NaN equals NaN inside a value', 'stage0/interpreter/values/compare.ts',
    "rule === 'equal' ? 1 : Number", "rule === 'equal' && false ? 1 : Number"),
  fault('interpreter', 'fields are evaluated in declared order', 'stage0/interpreter/compile/structs.ts',
    'if (mayReorder)', 'if (mayReorder || true)'),
  fault('interpreter', 'a struct spread changes the original', 'stage0/interpreter/compile/structs.ts',
    'const made = copyOf(base)', 'const made = base'),
  fault('interpreter', 'show leaves a quote unescaped', 'stage0/interpreter/values/show.ts',
    "/[\\\\']|", '/[\\\\]|'),
  fault('interpreter', 'true sorts before false', 'stage0/interpreter/values/compare.ts',
    'value ? 4 : 3', 'value ? 3 : 4'),

  fault('checker', 'a guarded arm counts as covering', 'stage1/Validate/Coverage.th',
    '!Option.isSome(arm.guard)', 'true'),
  fault('checker', 'a union fits if any member does', 'stage1/Types/Subtype.th',
    'eachMember(table, place, rest, expected, more)', 'more'),
  fault('checker', "a dict's values are not compared", 'stage1/Types/Subtype.th',
    'index == List.length(ours)', "index == List.length(ours) || (index == 1 && Kinds.of(whole) == 'Dict')"),
  fault('checker', "a function's result is not compared", 'stage1/Types/Subtype.th',
    'relate(table, inner, ours[index], theirs[index], met)',
    'if (variance == :result) met else relate(table, inner, ours[index], theirs[index], met)'),

  fault('lowering', "a function's parameters never need a wrapper", 'stage1/Lower/Convert.th',
    '[@Passing(source.result, target.result), ...arguments]', '[@Passing(source.result, target.result)]'),
  fault('lowering', '>= is lowered as >', 'stage1/Lower/Operators.th',
    'ordered(right, :lessOrEqual, right.value, left.value, comparesText)',
    'ordered(right, :less, right.value, left.value, comparesText)'),

  fault('optimiser', '-x is folded as 0 - x', 'stage1/Optimize/ConstantFolding.th', '@Some(-a)', '@Some(0 - a)'),
  fault('optimiser', 'a <= b is folded as !(b < a)', 'stage1/Optimize/ConstantFolding.th',
    '@Some(a <= b)', '@Some(!(b < a))'),
  fault('optimiser', "a constant's length is folded in bytes", 'stage1/Optimize/ConstantFolding.th',
    '@Some(String.length(text))', '@Some(List.length(String.toBytes(text)))'),
  fault('optimiser', 'a call whose result is unused is dropped', 'stage1/Optimize/DeadCode.th',
    'isPure(operator)', 'match operator { _<Call> -> true, _ -> isPure(operator) }'),
  fault('optimiser', 'copies for different closures share a name', 'stage1/Optimize/Inline.th',
    '`${shape.function}(${spell(captures)})`', '`(${spell(captures)})`'),
  fault('optimiser', 'a product of integers is never -0', 'stage1/Optimize/Ranges.th',
    'areWhole && (a.low > 0 || b.low > 0 || (a.low == 0 && b.low == 0))', 'areWhole'),
  fault('optimiser', 'a negated integer is never -0', 'stage1/Optimize/Ranges.th', 'a.low > 0 || a.high < 0', 'true'),
  fault('optimiser', 'a product of integers never passes 2^53', 'stage1/Optimize/Ranges.th',
    'List.reduce(corners, -limit, Math.max)', 'Math.min(List.reduce(corners, -limit, Math.max), limit - 1)'),
  fault('optimiser', 'two stages that print are fused', 'stage1/Lower/Fusion.th', '!isPure && !stageIsPure', 'false'),
  fault('optimiser', 'negative integers are stored without a sign', 'stage1/Optimize/Ranges.th',
    '(low >= 0 && high <= unsigned32.high)', '(high <= unsigned32.high)'),
  fault('optimiser', "a branch takes the other branch's ranges", 'stage1/Optimize/RangeConstraints.th',
    'assume(before, context, condition, expected)', 'assume(before, context, condition, !expected)'),
  fault('optimiser', 'joined lists may store their numbers differently', 'stage1/Optimize/StorageClasses.th',
    'holdAll(survey, context, context.base + target.id, arguments)', 'survey'),
  fault('optimiser', 'merged branches are swapped', 'stage1/Optimize/IfConversion.th',
    'if (expected) pair(start, taken, other) else pair(start, other, taken)', 'pair(start, other, taken)'),

  fault('counting', 'a lent field is not retained when its lender goes', 'stage1/Memory/Counting.th',
    'state => disown(variable) => retainParts(variable, live)', 'disown(state, variable)'),
  fault('counting', 'an argument is handed on while it is also borrowed', 'stage1/Memory/Counting.th',
    'Liveness.addCounted(after, List.map(borrowed, ({ argument, _ }) -> argument))', 'after'),
  fault('counting', 'nothing is released after an if', 'stage1/Memory/Counting.th',
    'outer => add(@When(condition, expected, body)) => releaseDead(after)',
    'outer => add(@When(condition, expected, body))'),
  fault('counting', 'a spare cell is forgotten at a jump', 'stage1/Memory/Reuse.th',
    'state => discardAllBut(surviving[label]) => add(step)', 'add(state, step)'),
  fault('counting', 'a field from any cell is taken to be in place', 'stage1/Memory/Reuse.th',
    'Dict.get(survey.origins, id) == @Some(@Origin(token.source.id, i))', 'Dict.has(survey.origins, id)'),

  fault('emitter', 'Bits.shiftRight keeps the sign', 'stage1/Emit/Computations.th',
    "onBits('ShrUInt32')", "onBits('ShrSInt32')"),
  fault('emitter', 'a constant of one byte is compared by length', 'stage1/Emit/Computations.th',
    'Wasm.is(Binaryen.load(1, 0, Wasm.i32, load(word(frame, other), Lists.startOffset)), byte)', 'int(1)'),
  fault('emitter', 'a replaced item is not released', 'stage1/Emit/Lists.th', 'isCounted(item)', 'false'),
  fault('emitter', 'mutual tail calls use the stack', 'stage1/Memory/TailCalls.th',
    'cycleOf[callee] == cycleOf[procedure.name]', 'callee == procedure.name'),

  fault('runtime', 'a shared list is updated in place', 'stage1/runtime/sequence.wat',
    '(local.set $isMine (i32.and (i32.eq (i32.load (local.get $old)) (i32.const 1))',
    '(local.set $isMine (i32.and (i32.le_u (i32.load (local.get $old)) (i32.const 2))'),
  fault('runtime', 'a window keeps the length of its string', 'stage1/runtime/window.wat',
    '(then (call $setCodePoints (local.get $owner) (i32.load offset=24 (local.get $window))))', '(then (nop))'),

  fault('costs', 'the interpreter copies a list to set an item', 'stage0/interpreter/values/list.ts',
    'version.store.overwritesLeft > 0', 'false'),
  fault('costs', 'the interpreter leaves little room before a list', 'stage0/interpreter/values/list.ts',
    '(this.length >> 1) + 2', '2'),
  fault('costs', 'the interpreter puts a text together to search it', 'stage0/interpreter/values/rope.ts',
    'if (this.head.length === this.length)', 'if (this.units)'),
  fault('costs', 'a sequence grows by a constant', 'stage1/runtime/sequence.wat',
    '(call $spareRoom (local.get $length) (local.get $shift))', '(i32.const 2)'),
  fault('costs', 'a text never gets an index', 'stage1/runtime/string.wat',
    '(i64.lt_u (global.get $walked) (local.get $cost))', '(i32.const 1)'),
  fault('costs', 'a list keeps an item while it is updated', 'stage1/Emit/Lists.th',
    'ifSoleOwner(frame, target, arguments[0], replace)', 'ifSoleOwner(frame, target, arguments[0], [])'),
  fault('costs', 'a join never grows its second sequence', 'stage1/Memory/Counting.th',
    '@Routine { ...Routines.takingBoth[name], site }', 'operator'),
];
