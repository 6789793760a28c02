# Reports what this Julia has in force, before and after its start-up files. A module keeps Main clear for those.
module TrefoilProbe

include("../../jobs/job.jl")
include("../../stdlib.jl")
include("caught.jl")

using .Job: Record, report

function system_startup_file()
    for folder in (Base.SYSCONFDIR, joinpath("..", "etc"))
        path = abspath(Sys.BINDIR, folder, "julia", "startup.jl")
        !isempty(folder) && isfile(path) && return path
    end
    return nothing
end

user_startup_file() = isempty(DEPOT_PATH) ? nothing : abspath(first(DEPOT_PATH), "config", "startup.jl")

function report_facts()
    options = Base.JLOptions()
    report(
        "facts",
        "version" => string(VERSION),
        "threads" => Threads.nthreads(),
        "optimize" => Int(options.opt_level),
        "sysimage" => unsafe_string(options.image_file),
        "project" => Base.active_project(),
        "systemStartupFile" => system_startup_file(),
        "depotPath" => DEPOT_PATH,
        "loadPath" => Any[Record("entry" => entry, "path" => Base.load_path_expand(entry)) for entry in LOAD_PATH],
    )
end

"A function that was given to `atreplinit`, and where."
struct Hook
    action::Any
    file::String
    line::Int
end

"Reports how `action` went, and says whether it succeeded."
function timed_step(@nospecialize(action), file::String, line::Int; is_hook::Bool)
    started = time_ns()
    failure = try
        action()
        nothing
    catch problem
        describe(problem)
    end
    seconds = (time_ns() - started) / 1e9
    caught = filter(!isequal(failure), take_caught())
    report(
        "step",
        "file" => file,
        "line" => line,
        "seconds" => seconds,
        "isHook" => is_hook,
        "error" => failure,
        "caught" => caught,
    )
    return failure === nothing
end

function parse_file(path::String)
    text = read(path, String)
    isdefined(Meta, :parseall) && return Meta.parseall(text; filename = path)
    return ccall(:jl_parse_all, Any, (Ptr{UInt8}, Csize_t, Ptr{UInt8}, Csize_t), text, sizeof(text), path, sizeof(path))
end

"Runs a file as `include` would with `mapexpr`, and says whether it got to the end. New hooks are added to `hooks`."
function run_file(mapexpr, path::String, hooks::Vector{Hook})
    task_local_storage(:SOURCE_PATH, path)
    place = LineNumberNode(1, Symbol(path))
    for statement in parse_file(path).args
        if statement isa LineNumberNode
            place = statement
            continue
        end
        code, before = Expr(:toplevel, place, mapexpr(statement)), copy(Base.repl_hooks)
        timed_step(() -> Core.eval(Main, code), path, place.line; is_hook = false) || return false
        for action in Base.repl_hooks
            action in before || pushfirst!(hooks, Hook(action, path, place.line))
        end
    end
    return true
end

function run_hooks(hooks::Vector{Hook})
    REPL = stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb")
    repl = Core.eval(REPL, :(LineEditREPL(Terminals.TTYTerminal("xterm", stdin, stdout, stderr), false)))
    Core.eval(Base, :(active_repl = $repl))
    for hook in hooks
        timed_step(() -> Base.invokelatest(hook.action, repl), hook.file, hook.line; is_hook = true)
    end
end

"Reports the package that a name in Main comes from, which is empty where a start-up file defines it."
function report_owner(name::Symbol)
    isdefined(Main, name) || return nothing
    root = Base.moduleroot(which(Main, name))
    report("owner", "package" => root === Main ? "" : String(nameof(root)))
end

function report_version_info()
    utilities = stdlib("InteractiveUtils", "b77e0a4c-d291-57a0-90e8-8db25a27a240")
    report("versioninfo", "text" => Core.eval(utilities, :(sprint(versioninfo))))
end

"Runs the start-up files a statement at a time. A test also runs their hooks, and tells of failures that they get past."
function start_up(is_test::Bool)
    is_test && watch_logs()
    variables, hooks = copy(ENV), Hook[]
    finished = all((system_startup_file(), user_startup_file())) do path
        path === nothing || !isfile(path) || run_file(is_test ? watched : identity, path, hooks)
    end
    finished && is_test && !isempty(hooks) && run_hooks(hooks)
    report_facts()
    for (name, value) in ENV
        get(variables, name, nothing) == value || report("variable", "name" => name, "value" => value)
    end
end

# `invokelatest` leaves uncompiled what a mode does not need, and sees the names that start-up defined.
function probe(mode::String, name::Union{String,Nothing})
    report_facts()
    mode == "versions" && Base.invokelatest(report_version_info)
    mode in ("startup", "test") || return nothing
    Base.invokelatest(start_up, mode == "test")
    name === nothing || Base.invokelatest(report_owner, Symbol(name))
end

end

TrefoilProbe.Job.close_input()
TrefoilProbe.Job.perform(TrefoilProbe.probe)
exit()
