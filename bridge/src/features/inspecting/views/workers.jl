# The workers of Distributed, if the user has loaded it.

const ABOUT_WORKER = :(Any[
    "host" => Base.gethostname(),
    "pid" => Int(Base.getpid()),
    "threads" => Base.Threads.nthreads(),
    "project" => Base.something(Base.active_project(), ""),
])
# A worker that is computing cannot answer.
const WORKER_PATIENCE_SECONDS = 6

function ask_worker(distributed::Module, id::Int)
    try
        return Base.invokelatest(distributed.remotecall_fetch, Core.eval, id, Main, ABOUT_WORKER)
    catch
        return nothing
    end
end

function workers()
    distributed = distributed_module()
    distributed === nothing && return Any[]
    ids = sort(filter(!=(1), distributed.procs()))
    tasks = Task[@async ask_worker(distributed, id) for id in ids]
    deadline = time() + WORKER_PATIENCE_SECONDS
    while time() < deadline && !all(istaskdone, tasks)
        sleep(0.05)
    end
    rows = Any[]
    for (id, task) in zip(ids, tasks)
        about = istaskdone(task) ? fetch(task) : nothing
        push!(rows, Record("id" => id, something(about, Any[])...))
    end
    return rows
end
