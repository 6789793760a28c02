// What code prints and logs in Trefoil's REPL, against a plain REPL of the same Julia.
import '../../../e2e/support/seed'
import { stripVTControlCharacters } from 'node:util'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { TerminalProcess } from '@main/platform/processes/terminal-process'
import { liveJulia } from '../../../e2e/support/live-julia'
import { writeAll } from '../../../e2e/support/registry'

const SLOW = 240_000
const SIZE = { columns: 200, rows: 50 }

const PRELUDE = `using Logging, Test
struct Collecting <: AbstractLogger; seen::Vector{Any}; level::LogLevel; end
Logging.min_enabled_level(logger::Collecting) = logger.level
Logging.shouldlog(::Collecting, _...) = true
Logging.handle_message(logger::Collecting, level, message, _...; fields...) = push!(logger.seen, (level, message, fields...))
struct Progress; done::Int; end
struct Unshowable end
Base.show(::IO, ::Unshowable) = error("cannot be shown")
collected(work, level) = (logger = Collecting([], level); with_logger(work, logger); println(logger.seen))
function as_global(work, logger)
    before = global_logger(logger)
    try work() finally global_logger(before) end
end
function in_buffer(work, kind)
    buffer = IOBuffer()
    with_logger(work, kind(buffer))
    print(String(take!(buffer)))
end
`

const SHARES = ['0.5', '0', '1', 'nothing', '"done"', 'NaN']
const OTHERS = ['12', '-1', '1.5', 'true', '"half"', '[1]', 'missing', 'Inf', ':done']

/** A record that is progress and nothing else becomes a bar, so those are left out. */
const record = fc
  .record({
    level: fc.constantFrom(-1000, -2, -1, 0, 1, 1000, 2000),
    message: fc.constantFrom('"copy failed"', '"two\\nlines"', 'Progress(3)', '1:3'),
    progress: fc.option(fc.constantFrom(...SHARES, ...OTHERS), { freq: 4 }),
    more: fc.subarray(['loss = 0.25', 'maxlog = 1', '_id = :same', '_module = nothing', '_group = :fit']),
  })
  .filter(
    ({ level, progress, more }) =>
      level < 0 || level >= 1000 || !SHARES.includes(progress ?? '') || more.includes('loss = 0.25'),
  )
  .map(({ level, message, progress, more }) =>
    [`@logmsg(LogLevel(${level})`, message, ...(progress ? [`progress = ${progress}`] : []), ...more]
      .join(', ')
      .concat(')'),
  )

const look = fc.constantFrom(
  'println(typeof(global_logger()), " ", typeof(current_logger()))',
  'println(Logging.min_enabled_level(current_logger()), " ", Logging.catch_exceptions(global_logger()))',
  'println(Logging.shouldlog(global_logger(), Logging.Debug, Main, :a, :b))',
  'println(stderr, "to stderr"); display([1.5 2.5]); display("text")',
  'println(filter(name -> !startswith(String(name), "#"), names(Main; all = true, imported = true)))',
  'println(filter(startswith("TREFOIL_" * "BRIDGE"), collect(keys(ENV))), LOAD_PATH, ARGS, isinteractive())',
  'in_buffer(() -> @info("kept", progress = 0.5), ConsoleLogger)',
  'collected(() -> @info("kept", progress = 0.5), Logging.Info)',
  'println(@test_logs((:info, "step"), (@info "step" progress = 0.5; 7)))',
  'Logging.handle_message(global_logger(), Logging.Debug, "by hand", Main, :a, :b, "a.jl", 1)',
)

const around = fc.constantFrom(
  ...[
    'CODE',
    'for _ in 1:2; CODE; end',
    'wait(@async begin CODE end)',
    'withenv(() -> (CODE), "JULIA_DEBUG" => "Main")',
    'withenv(() -> (CODE), "JULIA_DEBUG" => "fit")',
    'with_logger(() -> (CODE), current_logger())',
    'with_logger(() -> (CODE), NullLogger())',
    'with_logger(() -> (CODE), ConsoleLogger(stderr, Logging.Debug))',
    'as_global(() -> (CODE), SimpleLogger(stdout, Logging.Warn))',
    'collected(() -> (CODE), Logging.Debug)',
    'in_buffer(() -> (CODE), SimpleLogger)',
  ],
)

const script = fc
  .array(fc.tuple(around, fc.oneof({ arbitrary: record, weight: 3 }, { arbitrary: look, weight: 1 })), {
    minLength: 3,
    maxLength: 5,
  })
  .map((lines) => lines.map(([outer, code]) => outer.replace('CODE', () => code)).join('\n'))

/** Each of these prints a stack trace. */
const FAILING = [
  'sqrt(-1)',
  'Unshowable()',
  'display(Unshowable())',
  '@info "value" x = Unshowable()',
  'fetch(@async error("in a task"))',
  'try error("first") catch; error("second") end',
  'try error("logged") catch problem; @error "failed" exception = (problem, catch_backtrace()) end',
]

interface Repl {
  write(data: string): unknown
  output(): string
}

/** What each line prints, without the prompts, whose redrawing depends on timing. */
async function transcript(repl: Repl, lines: string[]): Promise<string[]> {
  const printed: string[] = []
  for (const [index, line] of lines.entries()) {
    const [opening, closing] = [`<${index}>`, `</${index}>`]
    const from = repl.output().length
    await repl.write(`println("<", ${index}, ">"); ${line}\r`)
    await vi.waitFor(() => expect(repl.output().slice(from)).toMatch(new RegExp(`${opening}[^]*julia> `)), SLOW)
    await repl.write(`println("</", ${index}, ">")\r`)
    await vi.waitFor(() => expect(repl.output().slice(from)).toMatch(new RegExp(`${closing}[^]*julia> `)), SLOW)
    const text = repl.output().slice(from).split(opening)[1]
    printed.push(text.slice(0, text.indexOf('julia> ')).replaceAll('\r', '').trim())
  }
  return printed
}

async function bothRepls(files: Record<string, string>) {
  const julia = await liveJulia()
  writeAll(julia.folder, files)
  await julia.call('repl', 'start', { id: julia.id })
  await julia.run('nothing')
  await julia.call('repl', 'resize', { id: julia.id, ...SIZE })
  const plain = await TerminalProcess.start({
    program: process.env.TREFOIL_JULIA!,
    args: ['-i', `--project=${julia.folder}`],
    cwd: julia.folder,
    env: process.env,
    ...SIZE,
  })
  onTestFinished(() => plain.kill())
  let output = ''
  plain.pty.onData((data) => (output += data))
  await vi.waitFor(() => expect(output).toContain('julia> '), SLOW)
  const repls: Repl[] = [
    { write: (data) => julia.call('repl', 'write', { id: julia.id, data }), output: julia.output },
    { write: (data) => plain.write(data), output: () => stripVTControlCharacters(output) },
  ]
  return { julia, compare: (lines: string[]) => Promise.all(repls.map((repl) => transcript(repl, lines))) }
}

const inFiles = (scripts: string[]) => ({
  'prelude.jl': PRELUDE,
  ...Object.fromEntries(scripts.map((code, index) => [`${index}.jl`, `${code}\nnothing\n`])),
})
const including = (scripts: string[]) => ['include("prelude.jl");', ...scripts.map((_, at) => `include("${at}.jl")`)]

test('generated scripts print and log what they do in a plain REPL, and so do errors', { timeout: SLOW }, async () => {
  const scripts = ['@error "copy failed" progress = 12', ...fc.sample(script, 25)]
  const { compare } = await bothRepls(inFiles(scripts))
  const [ours, plain] = await compare([...including(scripts), ...FAILING])
  expect(plain[1]).toContain('progress = 12')
  expect(plain.at(-1)).toContain('Stacktrace')
  for (const [index, code] of ['', ...scripts, ...FAILING].entries()) expect.soft(ours[index], code).toBe(plain[index])
})

test('a logger from startup.jl stays the global one, and gets every record', { timeout: SLOW }, async () => {
  const scripts = ['@info "step" progress = 0.5', ...fc.sample(script, 5), 'println(global_logger() === mine)']
  const startup = 'import Logging\nconst mine = Logging.SimpleLogger(stdout)\nLogging.global_logger(mine)\n'
  const { compare } = await bothRepls({ ...inFiles(scripts), 'config/startup.jl': startup })
  const [ours, plain] = await compare(including(scripts))
  expect([plain[1], plain.at(-1)]).toEqual([expect.stringContaining('progress = 0.5'), 'true'])
  expect(ours).toEqual(plain)
})

test('progress becomes a bar, and is printed too where it says more', async () => {
  const julia = await liveJulia()
  await julia.run(
    'import Logging; before = Logging.global_logger(Logging.NullLogger()); Logging.global_logger(before);',
  )
  const running = julia.run(`Base.@logmsg Base.LogLevel(-1) "lo" * "w" progress = 0.25 message = "t = 1"
    @info "ba" * "re" progress = 0.5
    @info "fu" * "ll" progress = 0.75 loss = 3
    @warn "wa" * "ry" progress = 0.75
    while !isfile("seen") sleep(0.01) end`)
  const bars = () => JSON.stringify(julia.events.findLast(({ name }) => name === 'progress')?.payload)
  await vi.waitFor(() => expect(bars()).toMatch(/"low".*0\.25.*"bare".*0\.5.*"full".*0\.75/), 30_000)
  await vi.waitFor(() => expect(julia.output()).toMatch(/Info: full[^]*loss = 3[^]*Warning: wary/), 30_000)
  expect([bars().includes('wary'), /low|bare/.test(julia.output().split('sleep(0.01)')[1])]).toEqual([false, false])
  writeAll(julia.folder, { seen: '' })
  await running
})

test('an error under a tool is printed with the user’s frames alone', { timeout: SLOW }, async () => {
  const julia = await liveJulia()
  // A Julia that is built on the system's libunwind can deadlock if it throws while the profiler samples.
  await julia.run(`@noinline function dry(well)
    well == "profile" && (ccall(:jl_profile_stop_timer, Cvoid, ()); sleep(0.1))
    error("dry ", well)
  end`)
  for (const tool of ['time', 'profile', 'which']) {
    const from = julia.output().length
    await julia.run(`identity(dry("${tool}"))`, tool)
    await vi.waitFor(() => expect(julia.output().slice(from)).toMatch(/ERROR: dry [^]*\] dry\([^]*julia> /), 30_000)
    expect(julia.output().slice(from)).not.toMatch(/bridge|Trefoil|invokelatest|timing\.jl|Profile\.jl/)
  }
})
