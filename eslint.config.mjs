import js from '@eslint/js';
import nx from '@nx/eslint-plugin';
import tseslint from 'typescript-eslint';
import { EXACT_ARITHMETIC } from './tools/lint/exact-arithmetic.mjs';

const SERVER = ['contracts', 'audit', 'database', 'queue', 'rounds', 'runtime', 'mechanism'];

/** Which project may import which. `audit` must never reach `mechanism`: one bug cannot pass both. */
const MAY_IMPORT = {
  contracts: [],
  client: [],
  mechanism: ['contracts'],
  compute: ['contracts', 'mechanism'],
  audit: ['contracts'],
  importers: ['contracts'],
  database: ['runtime'],
  runtime: ['contracts', 'audit'],
  queue: ['runtime', 'database'],
  rounds: ['contracts', 'audit', 'database', 'runtime'],
  library: ['client', 'contracts', 'mechanism', 'audit'],
  testing: [],
  api: [...SERVER, 'importers'],
  worker: [...SERVER, 'compute'],
  cli: [...SERVER, 'client', 'compute', 'importers'],
  console: ['client', 'contracts', 'audit'],
  e2e: [...SERVER, 'client', 'compute', 'importers'],
  bench: [...SERVER, 'compute', 'importers', 'testing'],
};
const PURE = { mechanism: ['decimal.js', 'highs'], contracts: ['zod', 'decimal.js', 'currency-codes'] };

const boundaries = (inTests) => [
  'error',
  {
    allow: inTests ? ['@powergavel/testing'] : [],
    // The command loads a library where it needs it, so that it starts fast.
    checkDynamicDependenciesExceptions: ['@powergavel/**'],
    depConstraints: Object.entries(MAY_IMPORT).map(([project, allowed]) => ({
      sourceTag: `scope:${project}`,
      onlyDependOnLibsWithTags: allowed.map((name) => `scope:${name}`),
      ...(!inTests && project in PURE ? { allowedExternalImports: PURE[project] } : {}),
    })),
  },
];

const TESTS = ['**/*.spec.ts', '**/test-support/**', 'apps/e2e/**', 'libs/testing/**'];

/** All code that makes a result: a figure that is printed, stored, signed or checked. */
const MAKES_RESULTS = [
  'libs/{contracts,mechanism,compute,audit,importers,library,rounds}/**/*.ts',
  'apps/{api,worker,cli}/**/*.ts',
];

export default tseslint.config(
  {
    ignores: [
      'dist',
      '.nx',
      '.bench',
      '.cache',
      '.powergavel',
      'libs/database/src/generated',
      '**/*.generated.ts',
    ],
  },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: {
      globals: {
        process: 'readonly',
        console: 'readonly',
        URL: 'readonly',
        fetch: 'readonly',
        WebAssembly: 'readonly',
        setTimeout: 'readonly',
        clearTimeout: 'readonly',
      },
    },
  },
  {
    files: ['**/*.{ts,tsx}'],
    plugins: { '@nx': nx },
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: true },
      ],
      '@nx/enforce-module-boundaries': boundaries(false),
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      eqeqeq: 'error',
    },
  },
  {
    files: ['libs/mechanism/**/*.ts'],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:(?!crypto$)', message: 'The mechanism does no I/O.' }] },
      ],
      'no-restricted-globals': ['error', 'Date', 'performance', 'process'],
      'no-restricted-properties': ['error', { object: 'Math', property: 'random' }],
    },
  },
  {
    files: MAKES_RESULTS,
    ignores: TESTS,
    rules: { 'no-restricted-syntax': ['error', ...EXACT_ARITHMETIC] },
  },
  {
    // The console's tsconfig.json is the browser's, and leaves these out.
    files: ['apps/console/**/*.spec.ts'],
    extends: [tseslint.configs.disableTypeChecked],
  },
  {
    files: TESTS.map((pattern) => (pattern.endsWith('**') ? `${pattern}/*.ts` : pattern)),
    rules: {
      '@nx/enforce-module-boundaries': boundaries(true),
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
    },
  },
);
