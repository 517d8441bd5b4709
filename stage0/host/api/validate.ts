/** Checks the API's arguments at run time, for callers in plain JavaScript. */
import { describe } from '../../interpreter/marshal/mismatch.js';
import { OPTIONAL_PASSES, PASSES } from '../passes.js';
import { ENGINES } from './options.js';

/** What a value must be, in words and as a test. */
type Rule = readonly [string, (value: unknown) => boolean];

/** The longest delay that `setTimeout` takes. */
const LARGEST_LIMIT = 2 ** 31 - 1;
const LIMITS = ['timeMs', 'memoryMiB'];

const isText = (value: unknown): boolean => typeof value === 'string';
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const areTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const isTable = (value: unknown): value is object => isObject(value) && !(value instanceof Map);

const TEXT: Rule = ['a string', isText];
const TEXTS: Rule = ['an array of strings', areTexts];
const FLAG: Rule = ['a boolean', (value) => typeof value === 'boolean'];
const CALLBACK: Rule = ['a function', (value) => typeof value === 'function'];

const PROGRAM: Readonly<Record<string, Rule>> = {
  file: TEXT,
  sources: ['an object of strings', (value) => isTable(value) && Object.values(value).every(isText)],
  searchPaths: TEXTS,
  folder: TEXT,
  entry: TEXT,
  wasm: ['a Uint8Array', (value) => value instanceof Uint8Array],
};

const OPTIONS: Readonly<Record<string, Rule>> = {
  engine: [`one of ${ENGINES.join(', ')}`, (value) => ENGINES.some((engine) => engine === value)],
  level: ['0, 1, 2 or 3', (value) => [0, 1, 2, 3].includes(value as number)],
  irAfter: [`one of ${PASSES.join(', ')}`, (value) => PASSES.some((pass) => pass === value)],
  disabledPasses: [
    `an array of some of ${OPTIONAL_PASSES.join(', ')}`,
    (value) => Array.isArray(value) && value.every((name) => OPTIONAL_PASSES.includes(name)),
  ],
  verifyIr: FLAG,
  bindings: ['{ wasmName }', (value) => isObject(value) && isText(value.wasmName)],
  sourceMap: ['{ url }', (value) => isObject(value) && isText(value.url) && value.url !== ''],
  limits: ['an object', isTable],
  args: TEXTS,
  env: ['an object', isTable],
  files: ['a boolean or an array of folders', (value) => typeof value === 'boolean' || areTexts(value)],
  network: FLAG,
  check: FLAG,
  host: ['an object of objects', (value) => isTable(value) && Object.values(value).every(isObject)],
  stdin: [
    'a string, a Uint8Array or an async iterable',
    (value) => isText(value) || value instanceof Uint8Array || Symbol.asyncIterator in Object(value),
  ],
  onOutput: CALLBACK,
  onDiagnostics: CALLBACK,
};

function enforce(what: string, given: unknown, rules: Readonly<Record<string, Rule>>): Record<string, unknown> {
  if (!isObject(given)) throw new TypeError(`${what} must be an object, but is ${describe(given)}`);
  for (const [name, [wanted, test]] of Object.entries(rules)) {
    const value = given[name];
    if (value === undefined || test(value)) continue;
    throw new TypeError(`${what}.${name} must be ${wanted}, but is ${describe(value)}`);
  }
  return given;
}

export function validateProgram(program: unknown): void {
  if (isText(program)) return;
  const { file, wasm } = enforce('program', program, PROGRAM);
  if (file === undefined && wasm === undefined) throw new TypeError('program.file must name the entry file');
}

export function validateOptions(options: unknown): void {
  const { limits = {} } = enforce('options', options, OPTIONS);
  for (const [name, limit] of Object.entries(limits as object)) {
    // Ignoring a misspelt name would run the program with no limit.
    if (!LIMITS.includes(name)) throw new TypeError(`there is no limits.${name}; there are ${LIMITS.join(' and ')}`);
    const isValid = limit === undefined || (typeof limit === 'number' && limit > 0 && limit <= LARGEST_LIMIT);
    if (!isValid) throw new RangeError(`limits.${name} must be a positive number, at most ${LARGEST_LIMIT}`);
  }
}
