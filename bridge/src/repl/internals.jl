# Every use of Julia's internals by the REPL bridge. It tests for features, not versions.
# On the way to a first result, `getfield` stands where a dot would have Julia compile a method that no image keeps.

active_repl() = Base.active_repl
repl_module() = Base.REPL_MODULE_REF[]
terminal_input() = active_repl().t.in_stream
terminal_output() = active_repl().t.out_stream
set_terminal_output(stream) = (active_repl().t.out_stream = stream)

# Like `atreplinit`, but after the hooks of startup.jl, however long those take.
after_repl_hooks(hook) = push!(Base.repl_hooks, hook)

@noinline someone_reads_terminal() = !isempty((terminal_input()::Base.TTY).cond)

function wait_for_first_prompt()
    isdefined(active_repl(), :mistate) || error("this REPL has no line editor")
    # Input typed ahead may start code at once, so do not wait for a quiet prompt then.
    while active_repl().mistate === nothing || !(someone_reads_terminal() || bytesavailable(terminal_input()::Base.TTY) > 0)
        yield()
    end
    return nothing
end

# The shipped Sockets, which no project's manifest can replace.
function sockets_module()
    isdefined(repl_module(), :Sockets) && return repl_module().Sockets
    return Base.require_stdlib(Base.PkgId(Base.UUID(0x6462fe0b_24de_5631_8697_dd941f90decc), "Sockets"))
end

base_source_folder() = latest(joinpath, Sys.BINDIR::String, Base.DATAROOTDIR::String, "julia", "base")

@inline on_edit(callback) = pushfirst!(repl_module().InteractiveUtils.EDITOR_CALLBACKS::Vector{Function}, callback::Function)

on_package_load(callback) = push!(Base.package_callbacks, callback)

# Stands in for a prompt's `on_done`, so that `around` sees each line that it accepts.
# Code is run from there because, from 1.12, key handlers run on another task and under a lock.
struct AroundDone <: Function
    around::Any
    on_done::Any
end
(hook::AroundDone)(state, buffer, ok) = hook.around(hook.on_done, state, buffer, ok)

# No keyboard produces this private-use character.
const WAKE_KEY = '\U10f7fe'
const WAKE_TEXT = "\U10f7fe"

# Hooks every REPL mode. Modes come and go (Pkg, startup.jl, packages), so this may be repeated.
function hook_modes(around, on_wake)
    prompt_type = repl_module().LineEdit.Prompt
    for mode in active_repl().interface.modes
        hook_mode(mode, prompt_type, around, on_wake)
    end
    hook_mode(active_repl().mistate.current_mode, prompt_type, around, on_wake)
end

@noinline function hook_mode(mode, prompt_type, around, on_wake)
    if mode isa prompt_type && !(mode.on_done isa AroundDone)
        mode.on_done = AroundDone(around, mode.on_done)
    end
    if isdefined(mode, :keymap_dict) && !haskey(mode.keymap_dict, WAKE_KEY)
        mode.keymap_dict[WAKE_KEY] = on_wake
    end
    return nothing
end

# Presses the wake key if the line editor is waiting for a key, and says whether it was.
# The key goes straight into the input buffer: one sent through the terminal could arrive just
# after the user started `readline()`, and be read as its answer.
function press_wake_key()
    input = terminal_input()::Base.TTY
    state = active_repl().mistate
    # Where it exists, this lock is held while a key handler runs, and a handler may read keys itself.
    isdefined(state, :line_modify_lock) && islocked(state.line_modify_lock) && return false
    Base.iolock_begin()
    lock(input.cond)
    waiting = someone_reads_terminal() && bytesavailable(input) == 0
    if waiting
        write(input.buffer, WAKE_TEXT)
        notify(input.cond)
    end
    unlock(input.cond)
    Base.iolock_end()
    return waiting
end

# Takes the prompt off the screen but keeps its text, which is redrawn with the next prompt.
function hide_prompt(state)
    line_edit = repl_module().LineEdit
    # A history search has no `on_done`: settle on the line that it shows.
    state.current_mode isa line_edit.Prompt || latest(line_edit.accept_result, state, state.current_mode)
    input_area = getfield(state.mode_state[state.current_mode], :ias)
    rows_up = getfield(input_area, :curs_row)::Int - 1
    write(terminal_output(), rows_up > 0 ? latest(string, "\r\e[", rows_up, "A\e[J") : "\r\e[J")
    return nothing
end

prompt_module() = isdefined(Base, :active_module) ? Base.active_module() : Main

function parse_code(code::String, path::String)
    parsed = Base.parse_input_line(code; filename = path)
    # Julia 1.10 places `a; b` where the blank lines before it begin, and those are Trefoil's.
    if parsed isa Expr && length(parsed.args) > 1 && parsed.args[1] isa LineNumberNode
        line = 1
        while line <= sizeof(code) && codeunit(code, line) == 0x0a
            line += 1
        end
        parsed.args[1].line::Int < line && (parsed.args[1] = LineNumberNode(line, Symbol(path)))
    end
    return parsed
end

with_soft_scope(code) = latest(repl_module().softscope, code)

# `include` and `@__DIR__` resolve against this. The backend clears it after each evaluation.
set_source_path(path) = (task_local_storage()[:SOURCE_PATH] = path; nothing)

# Has the REPL's own backend evaluate `code`, so that transforms, `ans` and Ctrl+C all apply.
submit_to_backend(code) = put!(getfield(active_repl().backendref, :repl_channel), (code, 1))

# The backend's answer: a value and `false`, or an exception stack and `true`.
backend_response() = take!(getfield(active_repl().backendref, :response_channel)::Channel{Any})

print_response(response, show_value::Bool) =
    repl_module().print_response(active_repl(), response, show_value, active_repl().hascolor)

display_in_repl(value) = display(repl_module().REPLDisplay(active_repl()), value)

awaits_backend() = !isempty(active_repl().backendref.response_channel.cond_take)

start_backend() = repl_module().start_repl_backend(Channel{Any}(1), Channel{Any}(1))

set_code_transforms(backend, transforms) = append!(empty!(backend.ast_transforms), transforms)

# Has the prompt talk to another backend, and gives the link that it had.
function link_to(backend)
    before = active_repl().backendref
    restore_link(repl_module().REPLBackendRef(backend.repl_channel, backend.response_channel))
    return before
end

restore_link(link) = (active_repl().backendref = link)

respond_with_nothing(link) = put!(link.response_channel, Pair{Any,Bool}(nothing, false))

main_prompt() = active_repl().interface.modes[1]

redraw_prompt() = repl_module().LineEdit.refresh_line(active_repl().mistate)

# Hands on an interrupt that reached a waiting task of the bridge instead of the running code.
function interrupt_backend()
    backend = suspension === nothing ? Base.active_repl_backend : second_backend
    task = backend.backend_task
    # Code that was handed over a moment ago has yet to begin.
    isready(backend.repl_channel) && yield()
    # `in_eval` stays set after an error, and an interrupt ends a backend that waits for work.
    has_work = !isready(backend.repl_channel) && task.queue !== backend.repl_channel.cond_take.waitq
    backend.in_eval && has_work && task.queue !== nothing && schedule(task, InterruptException(); error = true)
    return nothing
end

# Has Ctrl+C be a plain key, as it is at the prompt, and throws any interrupt that is still on its way.
function take_late_interrupt()
    Base.sigatomic_begin()
    latest(repl_module().Terminals.raw!, active_repl().t, true)
    Base.sigatomic_end()
    # The system holds a signal until Julia's thread for signals gets its turn, and that thread then needs a moment.
    for _ in 1:1000
        is_held = is_interrupt_held()
        Libc.systemsleep(0.002)
        is_held || break
    end
    Base.sigatomic_begin()
    Base.sigatomic_end()
end

function is_interrupt_held()
    signals = Vector{UInt32}(undef, 32)
    return !Sys.iswindows() && ccall(:sigpending, Cint, (Ptr{UInt32},), signals) == 0 && signals[1] & 0x02 != 0
end

# Drops what is written past `size`.
bounded_buffer(size::Int) = IOBuffer(; maxsize = size)

# A buffer that is backed by `Memory` may overshoot its bound, and lose single bytes there.
@inline function bounded_text(buffer::IOBuffer)
    buffer.size > buffer.maxsize && latest(truncate, buffer, buffer.maxsize)
    return String(take!(buffer))
end

sized_context(stream, rows::Int, columns::Int, key::Symbol, value) =
    IOContext(stream, key => value, :displaysize => (rows, columns))

# From 1.12 the REPL puts a stream of its own in between.
show_as_repl_does(context, value) =
    latest(isdefined(repl_module(), :show_limited) ? repl_module().show_limited : show, context, MIME"text/plain"(), value)

global_log_level() = getfield(Base.CoreLogging._global_logstate.min_enabled_level, :level)::Int32

# Julia asks a logger for its lowest level once, and keeps the answer beside it. This changes only that copy.
function set_global_log_level(level)
    state = Base.CoreLogging.LogState(level, Base.CoreLogging._global_logstate.logger)
    @static if isdefined(Core, :setglobal!)
        setglobal!(Base.CoreLogging, :_global_logstate, state)
    else
        Core.eval(Base.CoreLogging, Expr(:(=), :_global_logstate, state))
    end
    return nothing
end

# Whether this task's records go straight to `logger`, from `level` up.
logs_straight_to(logger, level) = Base.CoreLogging.current_logstate() === Base.CoreLogging.LogState(level, logger)

function console_logger_type()
    isdefined(Base.CoreLogging, :ConsoleLogger) && return Base.CoreLogging.ConsoleLogger
    return Base.root_module(Base.PkgId(Base.UUID("56ddb016-857b-54e1-b83d-db4d58db5568"), "Logging")).ConsoleLogger
end

# A console logger whose stream is closed writes to whatever `stderr` is at the time.
function writes_to_terminal(logger)
    stream = isopen(logger.stream) ? logger.stream : stderr
    return (stream isa IOContext ? stream.io : stream) isa Base.TTY
end

# Holds a function that may edit a trace before it is printed: a list of frames, each with its count.
trace_hook() = Base.update_stackframes_callback

# Whether JULIA_DEBUG lets a record past a logger's own minimum.
debug_is_on(group, source_module) = Base.CoreLogging.env_override_minlevel(group, source_module)

# The files that Julia was given with -L.
loaded_by_flag() = String[file for (flag, file) in Base.unsafe_load_commands(Base.JLOptions().commands) if flag == 'L']

loaded_count() = length(Base.loaded_modules)

loaded_root_modules() = Base.loaded_modules_array()

# Julia's tables of what is loaded, by package. Which of them exist varies.
package_tables() =
    Any[getfield(Base, name) for name in (:loaded_modules, :explicit_loaded_modules, :pkgorigins) if isdefined(Base, name)]

manifest_of(project::String) = Base.project_file_manifest_path(project)

add_code_transform(transform) = push!(Base.active_repl_backend.ast_transforms, transform)

# Before 1.6, `pathof` follows the manifest as it is now, and not what was loaded.
function loaded_source(package)
    isdefined(Base, :pkgorigins) && return pathof(package)
    return isdefined(package, :eval) ? string(first(methods(package.eval)).file) : nothing
end

# Whether a frame belongs to the REPL's evaluation of a line, below which all is machinery.
is_repl_entry(frame) = frame.func in (:eval_user_input, :eval) || startswith(string(frame.func), "__repl_entry")

frame_signature(frame) = sprint(Base.StackTraces.show_spec_linfo, frame; context = :limit => true)
