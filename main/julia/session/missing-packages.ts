import { plainText } from '@main/platform/processes/plain-text'

const NOT_FOUND = /Package ([\p{L}\p{N}_]+) not found in current path/gu
/** From 1.7, `using` asks whether to install what a registry has. */
const INSTALL_QUESTION = /Install packages?\?[^]*pkg> add ([^└]+)└ \(y\/n(?:\/o)?\) \[y\]: $/
/** Enough to hold the whole question, or an error that is cut in two. */
const TAIL_LENGTH = 2000

interface Listener {
  missing(names: string[]): void
  /** Says that Julia waits to be told whether to install them, or that it no longer does. */
  asking(isAsking: boolean): void
}

/** Reads from Julia's output which packages a `using` has not found. */
export class MissingPackages {
  private tail = ''
  private isAsking = false
  /** Those that Julia has asked about since this command began. Its error after a "no" is no news. */
  private askedAbout: string[] = []

  constructor(private readonly listener: Listener) {}

  commandBegan(): void {
    this.askedAbout = []
  }

  read(data: string): void {
    const recent = this.tail + data
    const error = recent.includes(' not found in current path') ? [...recent.matchAll(NOT_FOUND)].at(-1) : undefined
    // One that ends in the old tail has been seen.
    const name = error && error.index + error[0].length > this.tail.length && error[1]
    if (name && !this.askedAbout.includes(name)) this.listener.missing([name])
    this.tail = recent.slice(-TAIL_LENGTH)

    const offered = this.offered()
    if (Boolean(offered) === this.isAsking) return
    this.listener.asking((this.isAsking = Boolean(offered)))
    if (offered) this.listener.missing((this.askedAbout = offered))
  }

  /** The packages that Julia is asking about, if its question is the last thing printed. */
  private offered(): string[] | undefined {
    if (!this.tail.includes('[y]: ')) return undefined
    return INSTALL_QUESTION.exec(plainText(this.tail))?.[1]?.match(/[\p{L}\p{N}_]+/gu) ?? undefined
  }
}
