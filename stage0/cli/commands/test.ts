import { type Engine, ENGINES } from '../../host/api/options.js';
import { Status } from '../../host/types.js';
import { lcov } from '../../tools/test/coverage/lcov.js';
import { coverageTable } from '../../tools/test/coverage/summary.js';
import { renderTally, renderVerdict } from '../../tools/test/report.js';
import { runTests } from '../../tools/test/runner.js';
import { type Call, type Command, type OptionSpec, WrongCall } from '../command.js';
import { BUILD_SETTINGS, buildSettingsOf, DIR, HOST, PATH, runOptionsOf, WATCH } from '../program.js';
import { pathsOf } from '../project.js';
import { save } from '../save.js';
import { showError, wantsColour, write } from '../terminal.js';

const DEFAULT_SECONDS = 60;
const MOST_SECONDS = 1_000_000;
const LCOV_FILE = 'coverage/lcov.info';
const COVERAGE: OptionSpec = { name: '--coverage', help: `Report what code the tests ran, and write ${LCOV_FILE}` };
const COVERAGE_FILE: OptionSpec = { name: '--coverage-file', value: 'FILE', help: 'The same, but write this file' };

/** Nothing if coverage is not asked for. */
function lcovFileOf(call: Call, engine: Engine): string | undefined {
  const given = [COVERAGE_FILE, COVERAGE].find(({ name }) => call.has(name));
  if (!given) return undefined;
  if (engine !== 'interp') {
    throw new WrongCall(`\`${given.name}\` works only in the interpreter`, 'Leave out `--engine`: the same code runs.');
  }
  const file = call.value(COVERAGE_FILE.name) ?? LCOV_FILE;
  if (/\.th$/i.test(file)) throw new WrongCall(`the output ${file} would replace a source file`, 'End it in .info.');
  return file;
}

function timeLimitOf(call: Call): number {
  const given = call.value('--timeout');
  const seconds = Number(given ?? DEFAULT_SECONDS);
  if (seconds > 0 && seconds <= MOST_SECONDS) return Math.ceil(seconds * 1000);
  throw new WrongCall(`\`--timeout\` takes a number of seconds above 0 and up to ${MOST_SECONDS}, not \`${given}\``);
}

export const command: Command = {
  usage: 'test [OPTIONS] [PATH...]',
  description: 'Runs each parameterless function named `test…`, and the examples in a project\'s /// comments.',
  options: [
    { name: '--filter', value: 'TEXT', help: 'Run only tests whose `Capsule.name` holds this, in any case' },
    { name: '--engine', value: 'name', choices: ENGINES, help: 'Where to run them; the interpreter by default' },
    { name: '--timeout', value: 'SECONDS', help: `Fail a test that takes longer; ${DEFAULT_SECONDS} by default` },
    { name: '--examples', help: 'Also run the examples of files that are in no project' },
    COVERAGE,
    COVERAGE_FILE,
    WATCH,
    HOST,
    DIR,
    PATH,
    ...BUILD_SETTINGS,
  ],
  examples: [
    ['test', "Run the project's tests, or without one this folder's"],
    ['test --filter parse --watch', 'Run some, and again after each change'],
    ['test --engine wasm test/CartTest.th', "Compile one file's tests and run them"],
  ],
  watched: (call) => ['.', ...call.operands],
  async run(call) {
    const engine = (call.value('--engine') ?? 'interp') as Engine;
    const needless = BUILD_SETTINGS.find(({ name }) => engine === 'interp' && call.has(name));
    if (needless) throw new WrongCall(`\`${needless.name}\` has no effect on the interpreter`, 'Add `--engine wasm`.');
    const lcovFile = lcovFileOf(call, engine);
    const filter = call.value('--filter');
    const style = { colour: wantsColour('stdout') };
    const tally = await runTests(pathsOf(call), {
      ...(await runOptionsOf(call)),
      ...buildSettingsOf(call),
      engine,
      filter,
      examples: call.has('--examples'),
      coverage: lcovFile !== undefined,
      limits: { timeMs: timeLimitOf(call) },
      searchPaths: call.values(PATH.name),
      onVerdict: (verdict) => write('stdout', renderVerdict(verdict, style)),
    });
    if (tally.passed + tally.failed + tally.rejected > 0) write('stdout', renderTally(tally, style));
    else if (tally.filteredOut > 0) showError(`no test's name holds \`${filter}\``);
    else showError('there are no tests', 'A test is a function such as `testSum = () -> Test.equal(1 + 1, 2)`.');
    if (lcovFile !== undefined && tally.coverage && tally.passed + tally.failed > 0) {
      write('stdout', coverageTable(tally.coverage));
      save(lcovFile, lcov(tally.coverage));
    }
    return tally.passed > 0 && tally.failed + tally.rejected === 0 ? Status.ok : Status.rejected;
  },
};
