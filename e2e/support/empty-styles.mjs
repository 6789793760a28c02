// A hook for Node's loader. Monaco imports style sheets, which only a bundler can load.
export const load = (url, context, next) =>
  url.endsWith('.css') ? { format: 'module', source: '', shortCircuit: true } : next(url, context)
