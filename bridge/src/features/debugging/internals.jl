# Every use of Julia's internals by the debugger.

"The methods that could take a call of this signature."
function methods_for(signature)
    found = Base.invokelatest(Base._methods_by_ftype, signature, -1, Views.method_age())
    return found isa Vector ? Method[match isa Core.SimpleVector ? match[3] : match.method for match in found] : Method[]
end

function method_with(signature)
    for method in methods_for(signature)
        method.sig == signature && return method
    end
    return nothing
end

"From 1.12 a method that is replaced is only hidden, and would come back when Revise deletes the one in its place."
function replacing(define, signatures::Vector{Any})
    hasfield(Method, :dispatch_status) || return define()
    with_keywords(signature) =
        Base.rewrap_unionall(Tuple{typeof(Core.kwcall),NamedTuple,Base.unwrap_unionall(signature).parameters...}, signature)
    before = Any[method_with(signature) for signature in Any[signatures; map(with_keywords, signatures)]]
    define()
    for method in before
        method === nothing || method_with(method.sig) === method || Base.delete_method(method)
    end
end

"`signature`, with `change` applied to the type of the function itself."
function with_self(change, signature)
    types = Base.unwrap_unionall(signature).parameters
    return Base.rewrap_unionall(Tuple{change(types[1]),types[2:end]...}, signature)
end

"Before 1.12, looking at a name that a module has not used yet would keep the module from defining it."
is_settled(parent::Module, name::Symbol) =
    (isdefined(Core, :BindingPartition) || Base.isbindingresolved(parent, name)) && is_defined(parent, name)

is_defined(parent::Module, name::Symbol) = Base.invokelatest(isdefined, parent, name)::Bool

names_with_imported(parent::Module) = names(parent; all = true, imported = true)

value_of(parent::Module, name::Symbol) = Base.invokelatest(getfield, parent, name)

"One that has no project file may load any other."
has_dependency(package::Module, other::Module) = Base.identify_package(Base.PkgId(package), String(nameof(other))) !== nothing

"Base's files are named relative to its folder, and the standard library's as on the machine that built it."
function file_on_disk(file::Symbol)
    path = String(file)
    isabspath(path) || return isfile(joinpath(BASE_FOLDER[], path)) ? joinpath(BASE_FOLDER[], path) : path
    within = isfile(path) ? nothing : match(r"[\\/]stdlib[\\/]v\d+\.\d+[\\/](.+)$", path)
    return within === nothing ? path : joinpath(Sys.STDLIB, within[1])
end

# Not a constant of the image, since Julia may have been moved.
const BASE_FOLDER = Ref("")

"Runs `work` on the thread of the prompt."
function on_first_thread(work)
    task = Task(work)
    task.sticky = true
    ccall(:jl_set_task_tid, Cvoid, (Any, Cint), task, 0)
    return schedule(task)
end

"On a compute node, Trefoil's folder for it is missing."
function has_folder_for(path::String)
    folder = dirname(path)
    isdir(folder) && return true
    try
        mkpath(folder; mode = 0o700)
    catch
        return false
    end
    atexit(() -> rm(folder; recursive = true, force = true))
    return true
end

"Memory that Trefoil can write to while Julia is busy, if `path` can be shared; else memory of Julia's own."
function shared_bytes(path::String, size::Int)
    start = C_NULL
    if Sys.isunix() && path != "" && has_folder_for(path)
        open(path, "w+") do file
            truncate(file, size)
            read_write, shared = 3, 1
            start = ccall(
                :mmap, Ptr{Cvoid}, (Ptr{Cvoid}, Csize_t, Cint, Cint, Cint, Int64),
                C_NULL, size, read_write, shared, fd(file), 0,
            )
        end
    end
    return Ptr{UInt8}(start == C_NULL || start == Ptr{Cvoid}(-1) ? Libc.calloc(size, 1) : start)
end

"With workers, a closure may be sent to a process that has no debugger."
function has_workers()
    distributed = Views.distributed_module()
    return distributed !== nothing && Base.invokelatest(distributed.nprocs) > 1
end
