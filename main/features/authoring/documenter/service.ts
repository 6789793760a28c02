import { stat } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { Missing } from '@common/features/authoring/documenter-contract'
import { TrefoilError } from '@common/platform/errors'
import { juliaCommand } from '@main/julia/command/julia-command'
import { planLaunch } from '@main/julia/command/plan'
import { Job } from '@main/julia/jobs/job'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout } from '@main/julia/setup/layout'
import { isFile } from '@main/platform/files/entries'
import { withScratch } from '@main/platform/files/scratch'
import { SingleTask } from '@main/platform/processes/single-task'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { runDoctest } from './doctest'
import { documentedAt, missingDocumenter, type Documented } from './documenter'
import { FixingCopy } from './fixing'
import { askMarkdown, DOCUMENTER } from './messages'

const MAX_PREVIEWED_LENGTH = 300_000

export function createDocumenterService(context: ServiceContext): Service<'documenter'> {
  const terminals = terminalsOf(context)
  const { app, folder } = context
  const doctesting = new SingleTask()

  function project(): Promise<Documented> {
    if (folder === null) throw new TrefoilError('not-found', 'Open a project first.')
    return documentedAt(folder)
  }

  async function withDocumenter<Result>(work: (documented: Documented) => Promise<Result>): Promise<Result | Missing> {
    const documented = await project()
    return (await missingDocumenter(documented, await currentLayout(app, folder))) ?? work(documented)
  }

  /** The package is stacked under the docs' environment, so that neither project file has to change. */
  async function inTerminal(
    title: string,
    { root, folder: docs }: Documented,
    args: string[],
    copy?: string,
  ): Promise<{ succeeded: boolean }> {
    const command = juliaCommand(await planLaunch(app, folder), {
      project: (await isFile(join(docs, 'Project.toml'))) ? docs : root,
      args,
      loadPath: [...(copy ? [copy] : []), '@', root, '@v#.#', '@stdlib'],
    })
    const { exitCode } = await terminals.run({ ...command, cwd: copy ?? root, title, show: 'reveal' })
    return { succeeded: exitCode === 0 }
  }

  const checkDoctests = (documented: Documented): Promise<{ succeeded: boolean }> =>
    withScratch('job', async (scratch) => {
      const request = { package: documented.packageName || null, docs: documented.folder, fix: false }
      return inTerminal('Doctests', documented, await DOCUMENTER.prepare(app.resources, scratch, request))
    })

  return {
    methods: {
      async parse(text) {
        if (text.length > MAX_PREVIEWED_LENGTH) throw new TrefoilError('too-large', 'This text is too long to preview.')
        const { nodes } = await askMarkdown(app.helpers.of(await planLaunch(app, folder)), { text })
        return nodes
      },
      runDoctest: ({ path, line }) =>
        doctesting.run((signal) =>
          Job.within({ context, signal, output: () => undefined }, async (job) =>
            runDoctest(job, await documentedAt(folder ?? dirname(path)), path, line),
          ).catch((error: unknown) => {
            throw signal.aborted ? new TrefoilError('cancelled', 'The doctest was stopped.') : error
          }),
        ),
      cancelDoctest: () => doctesting.cancel(),
      async site() {
        const built = join((await project()).folder, 'build')
        return (await stat(join(built, 'index.html')).catch(() => null)) && built
      },
      async build() {
        const make = join((await project()).folder, 'make.jl')
        if (!(await isFile(make)))
          throw new TrefoilError('not-found', 'This project has no docs/make.jl to build its documentation with.')
        return withDocumenter((documented) => inTerminal('Documentation', documented, [make]))
      },
      doctestAll: () => withDocumenter(checkDoctests),
      fixDoctests: () =>
        withDocumenter((documented) =>
          withScratch('job', async (scratch) => {
            const place = join(scratch, 'copy')
            const copy = new FixingCopy(documented.root, place)
            await copy.make()
            const request = { package: documented.packageName || null, docs: join(place, 'docs'), fix: true }
            const args = await DOCUMENTER.prepare(app.resources, scratch, request)
            const outcome = await inTerminal('Doctests', documented, args, place)
            const { changes, wasEdited, isUntouched } = await copy.outcome()
            if (wasEdited.length > 0) {
              const names = wasEdited.map((path) => basename(path)).join(', ')
              const message = `Doctests that were edited meanwhile, in ${names}, are not fixed. Run Fix Doctests again.`
              if (changes.length === 0) throw new TrefoilError('failed', message)
              app.notices.add(message)
            }
            // Documenter only warns of a doctest that it cannot fix, so no change need not mean that all pass.
            const wasQuiet = (await DOCUMENTER.read(scratch)).messages.some(({ name }) => name === 'quiet')
            const isClear = changes.length > 0 || (isUntouched && wasQuiet)
            return { ...(outcome.succeeded && !isClear ? await checkDoctests(documented) : outcome), changes }
          }),
        ),
    },
    dispose: () => doctesting.cancel(),
  }
}
