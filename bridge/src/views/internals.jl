# Every use of Julia's internals by the views. `trefoil doctor` tries each on the user's Julia.

interactive_utils() = Bridge.repl_module().InteractiveUtils

Base.include(@__MODULE__, joinpath(dirname(@__DIR__), "stdlib.jl"))
load_profile() = stdlib("Profile", "9abbd945-dff8-562f-b5e8-e1ebf5ef1b79")
profile_module() = Bridge.call_lazily("preloads.jl", :preloading, load_profile)

home_of(type::DataType) = Base.moduleroot(type.name.module)

name_of(type::DataType) = String(type.name.name)

parameters_of(type::DataType) = type.parameters::Core.SimpleVector

bare_type(type) = Base.unwrap_unionall(type)

is_mutable_type(type::DataType) = isdefined(Base, :ismutabletype) ? Base.ismutabletype(type) : type.mutable

# From 1.11. Its own name is `GenericMemory`, and its second parameter is the element type.
is_memory(type::DataType) = isdefined(Core, :Memory) && type <: Core.Memory

union_members(type) = Base.uniontypes(type)

has_open_parameters(type) = Base.has_free_typevars(type)

function module_file(parent::Module)
    path = Bridge.loaded_source(parent)
    path === nothing || return path
    # `pathof` knows only packages. From 1.12 a module has no method of `eval` to its name.
    isdefined(Base, :moduleloc) && return Base.moduleloc(parent).file
    return isdefined(parent, :eval) ? first(methods(parent.eval)).file : nothing
end

is_deprecated(parent::Module, name::Symbol) = Base.isdeprecated(parent, name)

is_public(parent::Module, name::Symbol) = isdefined(Base, :ispublic) && Base.ispublic(parent, name)

exports(parent::Module, name::Symbol) = Base.isexported(parent, name)

owner_of(parent::Module, name::Symbol) = Base.binding_module(parent, name)

# A module in which `parent`'s name can be read, or `nothing`. Before 1.12, the first reading of a
# name that comes from `using` settles what it means, and warns if two modules export it.
function holder_of(parent::Module, name::Symbol, seen::Vector{Any} = Any[])
    (isdefined(Core, :BindingPartition) || Base.isbindingresolved(parent, name)) && return parent
    push!(seen, parent)
    for used in ccall(:jl_module_usings, Any, (Any,), parent)
        holder = exports(used, name) && !(used in seen) ? holder_of(used, name, seen) : nothing
        holder === nothing || return holder
    end
    return nothing
end

argument_names(method::Method) = Base.method_argnames(method)

# Older Julias refuse to list those of a built-in function, or of `Vararg`.
function method_vector(callable)
    try
        return methods(callable).ms
    catch problem
        pass_on_stop(problem)
        return Method[]
    end
end

# From 1.10, `ans` and `err` are only visible in Main.
prompt_names() = isdefined(Base.MainInclude, :ans) ? Any[:ans, :err] : Any[]

checksum(start::Ptr{UInt8}, bytes::Int, seed::UInt32) = Base.unsafe_crc32c(start, bytes % Csize_t, seed)

# Goes up whenever a method is defined.
method_age() = ccall(:jl_get_world_counter, UInt, ())

allocation_count(statistics) = Base.gc_alloc_count(statistics)

# A generated function has none.
lowered_code(method::Method) =
    isdefined(method, :source) && method.source !== nothing ? Base.uncompressed_ast(method) : nothing

lowered_statements(method::Method) = (code = lowered_code(method); code === nothing ? Any[] : code.code)

distributed_module() =
    get(Base.loaded_modules, Base.PkgId(Base.UUID("8ba89e20-285c-5b6f-9357-94700520ee1b"), "Distributed"), nothing)

# Calls no constructor.
struct_of(type::DataType, fields::Vector{Any}) =
    ccall(:jl_new_structv, Any, (Any, Ptr{Any}, UInt32), type, fields, length(fields))

binding_of(parent::Module, name::Symbol) = Base.Docs.Binding(parent, name)

documented_modules() = Base.Docs.modules

# Each documented binding of a module, with its docstrings.
docstrings_in(parent::Module) = Base.Docs.meta(parent)

keyword_docstrings() = Base.Docs.keywords

docstring_list(entry) = Any[entry.docs[signature] for signature in entry.order]

docstring_place(docstring) = (get(docstring.data, :path, nothing), get(docstring.data, :linenumber, 0))

docstring_module(docstring) = get(docstring.data, :module, Base)

docstring_texts(docstring) = docstring.text

parse_docstring(docstring) = Base.Docs.parsedoc(docstring)

# What help mode shows for a binding that has no docstring of its own, such as an alias.
help_for(binding) = Base.Docs.doc(binding)

history_file() = abspath(Bridge.repl_module().find_hist_file())
