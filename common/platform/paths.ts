// Path helpers for code that has no `node:path`. The style comes from the path itself, because a
// backslash is an ordinary character in a POSIX name.

const isWindowsPath = (path: string): boolean => /^([A-Za-z]:[\\/]|\\\\)/.test(path)

export const isAbsolutePath = (path: string): boolean => path.startsWith('/') || isWindowsPath(path)

const separatorOf = (path: string): string => (isWindowsPath(path) ? '\\' : '/')

export const baseName = (path: string): string => path.slice(path.lastIndexOf(separatorOf(path)) + 1) || path

export function parentOf(path: string): string {
  const separator = separatorOf(path)
  const last = path.lastIndexOf(separator)
  // A root keeps its separator.
  return path.slice(0, last === path.indexOf(separator) ? last + 1 : last)
}

function asPrefix(folder: string): string {
  const separator = separatorOf(folder)
  return folder.endsWith(separator) ? folder : folder + separator
}

export const joinPath = (folder: string, relative: string): string =>
  asPrefix(folder) + relative.replaceAll('/', separatorOf(folder))

/** Whether `path` is `folder` or lies below it. */
export const isWithin = (folder: string, path: string): boolean => path === folder || path.startsWith(asPrefix(folder))

/** `path` from inside `folder`, or unchanged when it lies elsewhere. */
export const relativeTo = (folder: string | null, path: string): string =>
  folder !== null && path !== folder && isWithin(folder, path) ? path.slice(asPrefix(folder).length) : path

/** Where `path` is after `from` has moved to `to`. */
export const afterMove = (path: string, from: string, to: string): string =>
  isWithin(from, path) ? to + path.slice(from.length) : path

export const withTilde = (home: string, path: string): string =>
  isWindowsPath(path) ? path : afterMove(path, home, '~')
