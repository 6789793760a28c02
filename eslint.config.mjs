import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig } from 'eslint/config'
import globals from 'globals'
import tseslint from 'typescript-eslint'

const NODE = { group: ['node:*'], message: 'Only main/ may use Node.' }
const ELECTRON = { group: ['electron'], message: 'Only main/hosts/electron/ and preload/ may use Electron.' }
const layer = (name) => ({ regex: `(^|/)${name}/`, message: `This layer may not import ${name}/.` })
const SCHEMAS = {
  regex: 'contract',
  allowTypeImports: true,
  message: 'The renderer takes only types from the contract.',
}
const FEATURES = {
  regex: String.raw`^\.\./`,
  message: 'Shared controls know nothing of the workbench or its features.',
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
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
      '@typescript-eslint/no-unsafe-assignment': 'error',
      '@typescript-eslint/no-unsafe-member-access': 'error',
    },
  },
  {
    files: ['renderer/**/*.{ts,tsx}'],
    plugins: { 'react-hooks': reactHooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  forbid(['common/**'], [NODE, ELECTRON, layer('main'), layer('renderer')]),
  forbid(['main/**'], [ELECTRON, layer('renderer')], ['main/hosts/electron/**']),
  forbid(['main/hosts/electron/**', 'preload/**'], [layer('renderer')]),
  forbid(['renderer/**/*.{ts,tsx}'], [NODE, ELECTRON, SCHEMAS, layer('main')]),
  forbid(['renderer/ui/**/*.{ts,tsx}'], [NODE, ELECTRON, SCHEMAS, FEATURES], ['renderer/ui/Logo.tsx']),
)
