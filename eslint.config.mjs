import js from '@eslint/js';
import next from 'eslint-config-next/core-web-vitals';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A part of `lib` imports only the parts before it. */
const parts = [
  'platform',
  'access',
  'config',
  'http',
  'realms',
  'media',
  'images',
  'bundles',
  'oauth',
  'transfer',
  'runtime',
];

const tests = ['**/*.test.{ts,tsx}', 'test/**', 'e2e/**', 'playwright.config.ts'];

function forbidImports(files, folders) {
  const patterns = [
    { regex: '^\\.\\./', message: 'Import from another folder with "@/".' },
    {
      regex: `^@/(${[...folders, 'test', 'e2e'].join('|')})(/|$)`,
      message: 'Imports point one way; see docs/architecture.md.',
    },
  ];
  return { files, ignores: tests, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const aboveLib = ['app', 'bin', 'components', 'demo', 'bench'];

export default defineConfig(
  globalIgnores(['.next', '.generated', 'dist', 'data', 'test-results', 'next-env.d.ts']),
  js.configs.recommended,
  // React's rules compile each file, which is time lost where there are no components.
  { files: ['{app,components}/**/*.{ts,tsx}'], extends: [next] },
  typescript.configs.recommended,
  { files: ['public/**'], languageOptions: { globals: globals.browser } },
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'smart'],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', ignoreRestSiblings: true },
      ],
      // Backlot makes its own derivatives; Next's optimizer is off.
      '@next/next/no-img-element': 'off',
    },
  },
  {
    files: ['{app,bin,components,lib}/**/*.{ts,tsx}'],
    ignores: tests,
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
      '@typescript-eslint/no-unsafe-argument': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
      '@typescript-eslint/no-unsafe-return': 'error',
    },
  },
  { files: tests, rules: { 'no-empty-pattern': 'off' } },
  forbidImports(['app/**'], ['bin']),
  forbidImports(['bin/**'], ['app']),
  forbidImports(['components/**'], ['app', 'bin']),
  forbidImports(['lib/**'], aboveLib),
  parts.map((part, index) =>
    forbidImports(
      [`lib/${part}/**`],
      [...aboveLib, ...[...parts.slice(index + 1), 'client'].map((later) => `lib/${later}`)],
    ),
  ),
  // The client ships to other apps, so it takes nothing from the server.
  forbidImports(['lib/client/**'], [...aboveLib, ...parts.map((part) => `lib/${part}`)]),
);
