/** Hands the verifier small procedures that are each wrong in one way, and some that are right. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { compileProgram } from '../../stage0/host/driver/compiler.js';
import { compiledStage1 } from '../../stage0/host/driver/stage1.js';
import { type OptionalPass, renderDiagnostics, run } from '../../stage0/host/index.js';
import { HOME, STAGE1_PATH } from '../../stage0/host/node/home.js';
import { workspaceOf } from '../../stage0/host/sources/node/open-workspace.js';

const SOUND = 'sound';

/** The last pass that has run, the body of `f(n: float, list: pointer, flag: word) -> float`, and the verdict. */
const BODIES: readonly (readonly [string, string, string])[] = [
  ['lower', '@Let(x, :add, [n, 1]), give(x)', SOUND],
  ['lower', 'give(x)', 'v4 is not in scope, in f at return v4'],
  ['lower', '@Let(x, :add, [x, 1]), give(x)', 'v4 is not in scope'],
  ['lower', '@When(flag, true, [@Let(x, :add, [n, 1]), give(x)]), give(x)', 'v4 is not in scope'],
  ['lower', '@Join(9, [], [@Let(x, :add, [n, 1]), @Jump(9, [])]), give(x)', SOUND],
  ['lower', '@Join(9, [], [@When(flag, true, [@Jump(9, [])]), @Let(x, :add, [n, 1]), @Jump(9, [])]), give(x)', 'scope'],
  ['lower', '@Let(x, :add, [n, 1]), @Let(x, :add, [n, 2]), give(x)', 'v4 is set twice'],
  ['split', '@When(flag, true, [@Let(x, :add, [n, 1]), give(x)]), @Let(x, :add, [n, 1]), give(x)', 'v4 is set twice'],
  ['sink', '@When(flag, true, [@Let(x, :add, [n, 1]), give(x)]), @Let(x, :add, [n, 1]), give(x)', SOUND],
  ['sink', '@Let(x, :add, [n, 1]), @Let(x, :add, [n, 2]), give(x)', 'v4 is set twice'],
  ['jumpThreading', '@Let(x, :add, [n, 1]), @Let(x, :add, [n, 2]), give(x)', SOUND],
  ['lower', '@Let(@Var(10, :float), :add, [n, 1]), give(n)', "v10 is outside the procedure's numbers"],
  ['lower', 'give(@Var(2, :float))', 'v2 is set as pointer but read as float'],

  ['lower', '@Let(x, :add, [n, 1])', 'its body runs off its end'],
  ['lower', '@When(flag, true, []), give(n)', 'its body runs off its end, in f at when v3'],
  ['lower', '@Join(9, [], [@Jump(9, [])]), @Jump(9, [])', 'no enclosing block has the label L9'],
  ['lower', '@Join(9, [], [@Join(9, [], [@Jump(9, [])]), give(n)]), give(n)', 'has the label L9 too'],
  ['lower', '@Join(9, [x], [@Jump(9, [])]), give(x)', 'the number of values is 0, not 1'],
  ['lower', 'give(n), give(n)', SOUND],
  ['simplify', 'give(n), give(n)', 'it can never run'],

  ['lower', 'give(list)', 'v2 cannot be a float'],
  ['lower', '@When(n, true, [give(n)]), give(n)', 'v1 cannot be a word'],
  ['lower', '@Let(x, :add, [n]), give(x)', 'the number of values is 1, not 2'],
  ['lower', '@Let(x, :less, [n, 1]), give(x)', 'it gives a word, not a float'],
  ['lower', "@Let(x, @Call('f', :caller), [n, list, flag]), give(x)", SOUND],
  ['lower', "@Let(x, @Call('g', :caller), []), give(x)", 'there is no procedure g'],
  ['lower', "@Let(x, @Call('f', :caller), [n]), give(x)", 'the number of values is 1, not 3'],
  ['lower', "@Let(x, @Call('f', :caller), [n, n, flag]), give(x)", 'v1 cannot be a pointer'],
  ['lower', '@Let(object, @Construct(Shapes.box), [list]), give(n)', 'v2 cannot be a float'],
  ['lower', "@Let(object, @Construct(Shapes.closure('g', [])), []), give(n)", 'there is no procedure g'],
  ['lower', '@Open(list, Shapes.box, [object]), give(n)', 'it gives a float, not a pointer'],
  ['integers', '@Let(object, @MakeList(:unsigned), [0.5]), give(n)', '0.5 is not whole'],

  ['lower', '@Define(object, [x], :float, [give(n)]), give(n)', SOUND],
  ['lower', '@Define(object, [x], :float, [give(n)]), give(x)', 'v4 is not in scope'],
  ['closures', '@Define(object, [x], :float, [give(n)]), give(n)', 'it should be gone after `closures`'],
  ['deadFunctions', '@Let(x, @SlicePart(1), [list]), give(x)', 'it should be gone after `dead-functions`'],
  ['sink', "@TailCall(@Call('f', :caller), [n, list, flag])", 'it cannot be there before `tail-calls`'],
  ['tailCalls', '@Let(@Var(4, :integer), :listLength, [list]), give(n)', 'it cannot be there before `integers`'],
  ['borrowing', '@Release(list), give(n)', 'it cannot be there before `counting`'],

  ['counting', '@Release(list), give(n)', SOUND],
  ['counting', "@TailCall(@Call('f', :caller), [n, list, flag])", SOUND],
  ['counting', 'give(n)', 'v2 is never released'],
  ['counting', '@Retain(list), @Release(list), give(n)', 'v2 is never released'],
  ['counting', '@Release(list), @Release(list), give(n)', 'v2 has no reference to give up'],
  ['counting', '@Let(object, @MakeList(:pointer), [list, list]), give(n)', 'v2 has no reference to give up'],
  ['counting', '@Release(n), @Release(list), give(n)', 'a float has no count'],
  ['counting', '@When(flag, true, [give(n)]), @Release(list), give(n)', 'v2 is never released'],
  [
    'counting',
    '@Join(9, [], [@When(flag, true, [@Jump(9, [])]), @Release(list), @Jump(9, [])]), give(n)',
    'the jumps to this label do not hold the same references to v2',
  ],
];

/** The same for whole programs. */
const PROGRAMS: typeof BODIES = [
  ['lower', 'f([give(n)]), f([give(n)])', 'another procedure has the same name'],
  ['split', '@Procedure { ...f([give(x)]), parameters: [x] }', 'the parameters are not numbered from 1'],
  ['counting', '@Procedure { ...f([give(n)]), borrowed: Set.fromList([2]) }', SOUND],
  ['counting', '@Procedure { ...f([@Release(list), give(n)]), borrowed: Set.fromList([2]) }', 'v2 has no reference'],
];

const CASES = [...BODIES.map(([pass, body, verdict]) => [pass, `f([${body}])`, verdict]), ...PROGRAMS];

const SOURCE = `link Ir.{ Nodes { * }, Passes { Pass }, Shapes, Verifier }

capsule Main {
  n = @Var(1, :float)
  list = @Var(2, :pointer)
  flag = @Var(3, :word)
  x = @Var(4, :float)
  object = @Var(5, :pointer)

  give<Step> = (value<Atom>) -> @Jump(returnLabel, [value])
  f<Procedure> = (body<List<Step>>) -> @Procedure('f', [n, list, flag], :float, body, 10)

  judge<Void> = (pass<Pass>, procedures<List<Procedure>>) -> IO.println(match Verifier.program(procedures, pass) {
    @Some(fault) -> \`\${fault.problem}, in \${fault.procedure} at \${fault.line}\`
    :none -> '${SOUND}'
  })

  main = () -> {
${CASES.map(([pass, procedures]) => `    judge(:${pass}, [${procedures}])`).join('\n')}
  }
}`;

let verdicts: string[];

beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'theta-verifier-'));
  writeFileSync(join(folder, 'Main.th'), SOURCE);
  const { stdout, stderr, diagnostics } = await run({ file: 'Main.th', folder, searchPaths: [join(HOME, 'stage1')] });
  rmSync(folder, { recursive: true });
  expect(renderDiagnostics(diagnostics) + stderr).toBe('');
  verdicts = stdout.split('\n');
});

test.each(CASES.map((each, i) => [...each, i] as [string, string, string, number]))(
  'after %s, %s: %s',
  (_pass, _procedures, verdict, i) => expect(verdicts[i]).toContain(verdict),
);

test('a build stops at the pass that left bad IR, but only when asked to verify', async () => {
  const stage1 = compiledStage1(readFileSync(join(HOME, STAGE1_PATH)));
  const sources = { 'Main.th': 'capsule Main { main = () -> List.length(System.args()) }' };
  // The API would refuse this, since a program whose references are not counted leaks.
  const disabledPasses = ['counting' as OptionalPass];
  const build = (verifyIr: boolean) =>
    compileProgram(stage1, workspaceOf({ file: 'Main.th', sources }), { disabledPasses, verifyIr });
  expect((await build(false)).ok).toBe(true);
  expect((await build(true)).diagnostics).toMatchObject([
    { message: expect.stringMatching(/invalid IR after the pass `counting`: v\d+ is never released/) },
  ]);
});
