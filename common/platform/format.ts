// Quantities as people read them.

export const formatCount = (count: number): string => count.toLocaleString('en')

export const counted = (count: number, noun: string): string => `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3))
  return `${(bytes / 1000 ** power).toFixed(power ? 1 : 0)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`
}

export function formatSeconds(seconds: number): string {
  const rounded = Number(seconds.toPrecision(3))
  const power = rounded > 0 ? Math.max(0, Math.min(3, -Math.floor(Math.log10(rounded) / 3))) : 0
  return `${Number((rounded * 1000 ** power).toPrecision(3))} ${['s', 'ms', 'µs', 'ns'][power]}`
}

/** For whole runs, which may take hours. */
export function formatDuration(seconds: number): string {
  if (seconds < 60) return formatSeconds(Number(seconds.toFixed(3)))
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60]
  return hours ? `${hours} h ${minutes} min` : `${minutes} min ${Math.floor(seconds % 60)} s`
}

export const formatShare = (share: number): string => `${(100 * share).toFixed(share > 0 && share < 0.1 ? 1 : 0)}%`

export const formatMoment = (time: number): string =>
  new Date(time).toLocaleString(undefined, {
    month: 'short',
    day: 'numeric',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
  })
