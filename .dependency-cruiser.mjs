// The rules of docs/architecture.md on which folder may import which. Tests are free of them.

/** From the bottom up. */
const LAYERS = {
  common: ['platform', 'julia', 'features', 'contract'],
  main: ['platform', 'julia', 'features', 'hosts'],
  renderer: ['ui', 'api', 'workbench', 'editor', 'julia', 'features', 'hosts'],
}
/** Folders whose own files serve their subfolders. In all others it is the other way round. */
const BASES = '(common/platform|common/julia|main/hosts/ssh)'

/** @type {(name: string, comment: string, from: object, to: object) => object} */
const rule = (name, comment, from, to) => ({ name, comment, severity: 'error', from, to })

const layerRules = Object.entries(LAYERS).flatMap(([side, layers]) => [
  ...layers.map((layer, index) =>
    rule(
      'no-import-from-above',
      `${side}/${layer} may import only the layers below it.`,
      { path: `^${side}/${layer}/` },
      { path: `^${side}/`, pathNot: `^${side}/(${layers.slice(0, index + 1).join('|')})/` },
    ),
  ),
  rule(
    'no-feature-from-below',
    'A layer below the features knows none of them.',
    { path: `^${side}/(${layers.slice(0, layers.indexOf('features')).join('|')})/` },
    { path: '^common/features/' },
  ),
])

export default {
  forbidden: [
    ...layerRules,
    rule(
      'no-other-side',
      'The sides share only common/.',
      { path: '^(common|main|preload|renderer)/' },
      { path: '^(main|preload|renderer)/', pathNot: '^$1/' },
    ),
    {
      ...rule('no-circle-of-folders', 'Move what they share into a folder below both.', {}, { circular: true }),
      scope: 'folder',
    },
    // The rule above takes a folder and its subfolders for one.
    rule(
      'no-circle-with-parent',
      'A folder imports its subfolders, so they may not import it.',
      { path: '^(.+)/[^/]+/[^/]+$' },
      { path: '^$1/[^/]+$', pathNot: `^${BASES}/[^/]+$` },
    ),
    rule(
      'no-circle-with-subfolder',
      'These files serve their subfolders, so they may not import them.',
      { path: `^${BASES}/[^/]+$` },
      { path: '^$1/[^/]+/' },
    ),
    rule(
      'feature-only-through-index',
      'Export it from the feature’s index.',
      { path: '^\\w+/features/([^/]+)/' },
      { path: '^\\w+/features/[^/]+/', pathNot: ['^\\w+/features/$1/', '^\\w+/features/[^/]+/index\\.tsx?$'] },
    ),
    rule(
      'feature-only-through-index',
      'Export it from the feature’s index.',
      { pathNot: '^\\w+/features/[^/]+/' },
      { path: '^\\w+/features/[^/]+/', pathNot: '^\\w+/features/[^/]+/index\\.tsx?$' },
    ),
    rule(
      'one-way-to-run-a-program',
      'Use main/platform/processes.',
      { pathNot: '^main/platform/processes/' },
      { path: '^(node:)?child_process$|(^|/)node-pty(/|$)' },
    ),
    rule(
      'no-unknown-import',
      'These rules cannot judge it.',
      {},
      { couldNotResolve: true, path: '^(\\.|@(common|main|renderer)/)', pathNot: '\\?' },
    ),
  ],
  options: {
    exclude: { path: '\\.test\\.tsx?$' },
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.base.json' },
  },
}
