import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const NODE = { group: ['node:*'], message: 'Only main/ may use Node.' }
const ELECTRON = { group: ['electron'], message: 'Only main/hosts/electron/ and preload/ may use Electron.' }
const SCHEMAS = {
  // Zod, and the modules that declare with it. Two modules of the contract hold only constants.
  regex: String.raw`^zod\b|^@common/(contract\b|.*\bcontract(?!/(channels|setting-patterns)$)(/|$)|features/.*/stored$)`,
  allowTypeImports: true,
  message: 'The page takes only types from the contract, so that zod stays out of its bundle.',
}

const PROMISE_RULES = {
  '@typescript-eslint/await-thenable': 'error',
  '@typescript-eslint/no-floating-promises': 'error',
  '@typescript-eslint/no-misused-promises': 'error',
}

const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores: ['**/*.test.ts', ...ignores],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  { ignores: ['out', 'dist', '.toolchain', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['bench/**'], languageOptions: { globals: globals.browser } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['{common,main,preload,renderer}/**/*.{ts,tsx}'],
    ignores: ['**/*.test.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      ...PROMISE_RULES,
      // `import { type A }` still loads the module.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  {
    files: ['{bin,scripts}/**/*.mjs'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: PROMISE_RULES,
  },
  {
    files: ['e2e/**/*.ts', '**/*.test.ts', 'bench/*.mjs'],
    languageOptions: { parserOptions: { project: 'tsconfig.tests.json' } },
    rules: PROMISE_RULES,
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(['common/**'], [NODE, ELECTRON]),
  forbid(['main/**'], [ELECTRON], ['main/hosts/electron/**']),
  forbid(['renderer/**/*.{ts,tsx}'], [NODE, ELECTRON, SCHEMAS]),
)
