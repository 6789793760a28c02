# Reports what this Julia has in force: julia probe.jl <report file> <mode> [<name>]
#   bare     nothing more
#   startup  also after running the start-up files, a statement at a time
#   test     the same, and then their `atreplinit` hooks, also telling of failures that they get past
#   versions as bare, with `versioninfo`
# With a name, it also says where that name in Main comes from. A module keeps Main clear for startup.jl.
module TrefoilProbe

include("../../wire.jl")
include("../../stdlib.jl")
include("caught.jl")

const REPORT = open(ARGS[1], "w")
const MODE = ARGS[2]
const NAME = get(ARGS, 3, "")
empty!(ARGS)

function report(fields...)
    write(REPORT, encode_message(Any[field === nothing ? "" : string(field) for field in fields]))
    flush(REPORT)
end

function system_startup_file()
    for folder in (Base.SYSCONFDIR, joinpath("..", "etc"))
        path = abspath(Sys.BINDIR, folder, "julia", "startup.jl")
        !isempty(folder) && isfile(path) && return path
    end
    return nothing
end

function report_facts()
    options = Base.JLOptions()
    report("facts", VERSION, Threads.nthreads(), options.opt_level, unsafe_string(options.image_file), Base.active_project(), system_startup_file())
    foreach(depot -> report("depot", depot), DEPOT_PATH)
    foreach(entry -> report("load", entry, Base.load_path_expand(entry)), LOAD_PATH)
end

function timed_step(action, path, line, kind)
    started = time_ns()
    failure = try
        action()
        nothing
    catch problem
        describe(problem)
    end
    seconds = (time_ns() - started) / 1e9
    report("step", path, line, seconds, kind, failure, join(filter(!isequal(failure), take_caught()), '\n'))
    return failure === nothing
end

"Runs a file as `include` would, and says whether it got to the end. New hooks are added to `hooks`."
function run_file(path, hooks)
    task_local_storage(:SOURCE_PATH, path)
    text = read(path, String)
    parsed = isdefined(Meta, :parseall) ? Meta.parseall(text; filename = path) :
        ccall(:jl_parse_all, Any, (Ptr{UInt8}, Csize_t, Ptr{UInt8}, Csize_t), text, sizeof(text), path, sizeof(path))
    place = LineNumberNode(1, Symbol(path))
    for statement in parsed.args
        if statement isa LineNumberNode
            place = statement
            continue
        end
        MODE == "test" && (statement = watched(statement))
        before = copy(Base.repl_hooks)
        timed_step(() -> Core.eval(Main, Expr(:toplevel, place, statement)), path, place.line, "statement") || return false
        foreach(hook -> hook in before || pushfirst!(hooks, (hook, path, place.line)), Base.repl_hooks)
    end
    return true
end

function run_hooks(hooks)
    REPL = stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb")
    repl = Core.eval(REPL, :(LineEditREPL(Terminals.TTYTerminal("xterm", stdin, stdout, stderr), false)))
    Core.eval(Base, :(active_repl = $repl))
    for (hook, path, line) in hooks
        timed_step(() -> Base.invokelatest(hook, repl), path, line, "hook")
    end
end

function report_name(name)
    isdefined(Main, name) && report("name", Base.moduleroot(which(Main, name)) === Main ? "" : nameof(Base.moduleroot(which(Main, name))))
end

function main()
    report_facts()
    MODE == "versions" && report("versioninfo", Core.eval(stdlib("InteractiveUtils", "b77e0a4c-d291-57a0-90e8-8db25a27a240"), :(sprint(versioninfo))))
    MODE in ("bare", "versions") && return
    MODE == "test" && watch_logs()
    variables = copy(ENV)
    hooks = Any[]
    user_file = isempty(DEPOT_PATH) ? nothing : abspath(DEPOT_PATH[1], "config", "startup.jl")
    finished = all(path -> path === nothing || !isfile(path) || run_file(path, hooks), (system_startup_file(), user_file))
    finished && MODE == "test" && !isempty(hooks) && run_hooks(hooks)
    report_facts()
    for (name, value) in ENV
        get(variables, name, nothing) == value || report("variable", name, value)
    end
    isempty(NAME) || Base.invokelatest(report_name, Symbol(NAME))
end

end

# Nobody is there to answer a question.
redirect_stdin(open(Sys.iswindows() ? "NUL" : "/dev/null"))
TrefoilProbe.main()
exit()
