import { resolve } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'electron-vite'
import type { Plugin } from 'vite'
import { alias } from './scripts/aliases.mjs'

/** Has the page fetch renderer/start.tsx at once, though its first script imports it only later. */
const preloadStart: Plugin = {
  name: 'preload-start',
  transformIndexHtml(_, { bundle = {} }) {
    const start = Object.values(bundle).find(({ name, type }) => type === 'chunk' && name === 'start')
    if (start?.type !== 'chunk') return []
    const link = (rel: string) => (file: string) => ({
      tag: 'link',
      attrs: { rel, crossorigin: true, href: `./${file}` },
      injectTo: 'head' as const,
    })
    return [
      ...[start.fileName, ...start.imports].map(link('modulepreload')),
      ...[...(start.viteMetadata?.importedCss ?? [])].map(link('stylesheet')),
    ]
  },
}

/** Without this, importing one name from a feature's index would load all that the index offers. */
const treeshake = {
  moduleSideEffects: (id: string): boolean => !/[\\/](common|(main|renderer)[\\/]features)[\\/].*\.tsx?$/.test(id),
}

// The targets are those of Electron 33, the oldest runtime that Trefoil runs on.
export default defineConfig({
  main: {
    resolve: { alias },
    build: {
      target: 'node20',
      minify: true,
      rolldownOptions: {
        input: {
          index: 'main/hosts/electron/index.ts',
          cli: 'main/hosts/cli/index.ts',
          host: 'main/hosts/ssh/host/index.ts',
          'code-help-worker': 'main/features/code-help/worker.ts',
          'listing-worker': 'main/platform/files/listing-worker.ts',
          'registry-worker': 'main/features/environments/registry/worker.ts',
        },
        treeshake,
        // Optional accelerators of ws, which it does without.
        external: ['bufferutil', 'utf-8-validate'],
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { target: 'node20', rolldownOptions: { input: { index: 'preload/index.ts' } } },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [react(), preloadStart],
    build: {
      target: 'chrome130',
      minify: true,
      // The content security policy allows no inline fonts.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 5000,
      // One character past Latin-1 would have V8 keep a whole script at two bytes a character.
      rolldownOptions: { input: resolve('renderer/index.html'), treeshake, output: { charset: 'ascii' } },
    },
  },
})
