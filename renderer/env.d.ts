/// <reference types="vite/client" />

interface Window {
  trefoil?: import('@common/platform/contract/define').Transport
}

// Monaco's features are imported for their effects, and some ship no declarations.
declare module 'monaco-editor/editor/*'
