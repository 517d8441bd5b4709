import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The host's folders that may use Node's API. The rest of the host must not import them. */
const NODE_FOLDERS = ['node', 'workers', 'api'];
const NODE_API = {
  group: ['node:*', ...NODE_FOLDERS.map((folder) => `**/${folder}/*`)],
  message: 'This code must also run in a browser.',
};

/** Imports point one way: cli, then tools and fuzz, host, interpreter, syntax. */
function layer(files, above, ...more) {
  const upwards = { group: above.map((folder) => `**/${folder}/*`), message: 'Imports point one way.' };
  return { files, rules: { 'no-restricted-imports': ['error', { patterns: [upwards, ...more] }] } };
}

const ABOVE_HOST = ['cli', 'tools', 'fuzz', 'playground'];

export default defineConfig(
  { ignores: ['dist/', '.cache/', 'stage0/syntax/generated/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
    rules: {
      eqeqeq: 'error',
      'max-len': ['error', { code: 120 }],
      'max-lines': ['error', 500],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['stage0/**/*.ts', 'scripts/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  layer(['stage0/syntax/**'], ['interpreter', 'host', ...ABOVE_HOST], NODE_API),
  layer(['stage0/interpreter/**'], ['host', ...ABOVE_HOST], NODE_API),
  layer(['stage0/playground/**'], ['cli', 'fuzz'], NODE_API),
  layer(['stage0/host/**'], ABOVE_HOST, NODE_API),
  layer([...NODE_FOLDERS.map((folder) => `stage0/host/**/${folder}/**`), 'stage0/host/index.ts'], ABOVE_HOST),
);
