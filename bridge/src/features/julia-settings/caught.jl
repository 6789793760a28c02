# Notices the failures that start-up files get past: a `using` that is caught, an error that is only logged, a task's.

const CAUGHT = String[]
const TASKS = Task[]
const TASK_PATIENCE_SECONDS = 2

"The message of an error, without the files that were loading."
function describe(problem)
    while problem isa LoadError
        problem = problem.error
    end
    return Base.invokelatest(sprint, showerror, problem)
end

"For the start of a `catch` block. Code may well expect other errors, so only those of loading a package count."
function note_caught()
    problem, trace = last(isdefined(Base, :current_exceptions) ? Base.current_exceptions() : Base.catch_stack())
    any(frame -> frame.func === :require, stacktrace(trace)) && push!(CAUGHT, describe(problem))
    return nothing
end

function note_task(task)
    task isa Task && push!(TASKS, task)
    return task
end

macro_name(name) = name isa Expr && name.head === :. ? name.args[end].value : name

"The same code, but for telling of its `catch` blocks and tasks, and those of the files that it includes."
watched(code) = code
function watched(code::Expr)
    head, parts = code.head, Any[watched(part) for part in code.args]
    if head === :try && parts[3] isa Expr
        parts[3] = Expr(:block, Expr(:call, note_caught), parts[3])
    elseif head === :call && length(parts) == 2 && parts[1] === :include && VERSION >= v"1.5"
        insert!(parts, 2, watched)
    elseif head === :macrocall && macro_name(parts[1]) in Symbol.(("@async", "@task", "@spawn"))
        return Expr(:call, note_task, Expr(head, parts...))
    end
    return Expr(head, parts...)
end

const Logs = Base.CoreLogging

"Passes logs on, and notes the errors among them."
struct WatchingLogger <: Logs.AbstractLogger
    inner::Logs.AbstractLogger
end

Logs.min_enabled_level(logger::WatchingLogger) = Logs.min_enabled_level(logger.inner)
Logs.shouldlog(logger::WatchingLogger, record...) = Logs.shouldlog(logger.inner, record...)
Logs.catch_exceptions(logger::WatchingLogger) = Logs.catch_exceptions(logger.inner)

function Logs.handle_message(logger::WatchingLogger, level, message, record...; fields...)
    given = Any[value isa Tuple && !isempty(value) ? value[1] : value for value in (message, values(values(fields))...)]
    problems = filter(value -> value isa Exception, given)
    if level >= Logs.Warn && !isempty(problems)
        append!(CAUGHT, map(describe, problems))
    elseif level >= Logs.Error
        push!(CAUGHT, string(message))
    end
    return Logs.handle_message(logger.inner, level, message, record...; fields...)
end

watch_logs() = Logs.global_logger(WatchingLogger(Logs.global_logger()))

"What has been noticed since the last call. Tasks get a moment to end, though some never will."
function take_caught()
    deadline = time() + TASK_PATIENCE_SECONDS
    while !all(istaskdone, TASKS) && time() < deadline
        sleep(0.02)
    end
    foreach(task -> istaskfailed(task) && push!(CAUGHT, describe(task.exception)), TASKS)
    caught = unique(CAUGHT)
    empty!(TASKS)
    empty!(CAUGHT)
    return caught
end
