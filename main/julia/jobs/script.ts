// Declares a script of the bridge that runs as a job. bridge/src/jobs/job.jl is the other side.
import { readFile, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { encodeMessage, MessageDecoder } from '../bridge/encoding'
import { failureIn } from '../bridge/failure'
import { bridgeFile } from '../bridge/files'
import { MessageSet, type Fields, type MessageOf, type Shape } from '../bridge/messages'

export interface JobReport<Reports extends Record<string, Shape>> {
  messages: MessageOf<MessageSet<Reports>>[]
  /** Why it gave up, if it did and could say so. */
  failure: string | undefined
}

/** Its request and its reports pass through files in a folder, since a site's wrapper may print anything. */
export class JobScript<Request extends Shape, Reports extends Record<string, Shape>> {
  private readonly reports: MessageSet<Reports>

  /** `file` is its path in bridge/src. */
  constructor(
    private readonly file: string,
    shapes: { request: Request; reports: Reports },
  ) {
    this.reports = new MessageSet(shapes.reports)
  }

  /** Writes the request into `folder`, and returns the arguments that have Julia carry it out. */
  async prepare(resources: string, folder: string, fields: Fields<Request>): Promise<string[]> {
    await writeFile(join(folder, 'request'), encodeMessage({ name: basename(this.file, '.jl'), fields }))
    await writeFile(join(folder, 'report'), '')
    return [bridgeFile(resources, this.file), folder]
  }

  /** What it has reported in `folder`. A last message that was cut off is left out. */
  async read(folder: string): Promise<JobReport<Reports>> {
    const bytes = await readFile(join(folder, 'report')).catch(() => Buffer.of())
    const report: JobReport<Reports> = { messages: [], failure: undefined }
    for (const message of new MessageDecoder().push(bytes)) {
      const reason = failureIn(message)
      if (reason === undefined) report.messages.push(this.reports.check(message))
      else report.failure = reason
    }
    return report
  }
}
