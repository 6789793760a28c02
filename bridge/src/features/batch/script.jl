# Gives a function that runs a script in Main as `julia script.jl` would, with its `@main`.

Base.include(@__MODULE__, "../../followed.jl")

const IS_ENTRY_POINT = Symbol("#__main_is_entrypoint__#")

# The module whose `@main` is visible in Main, from Julia 1.11.
function entry_point_owner()
    has_entry_point = isdefined(Base, :should_use_main_entrypoint) && Base.should_use_main_entrypoint()
    return has_entry_point ? Base.binding_module(Main, :main) : nothing
end

function run_script(path::String)
    earlier = Base.invokelatest(entry_point_owner)
    # The `@main` of an earlier script is not this one's.
    earlier === Main && Core.eval(Main, :($IS_ENTRY_POINT = false))
    value = include_users(Main, path)
    owner = Base.invokelatest(entry_point_owner)
    owner === nothing && return value
    # Nor is that of a package that was loaded earlier, unless this script names the package too.
    owner === earlier !== Main && !occursin(Regex("\\b$(nameof(owner))\\b"), read(path, String)) && return value
    return Base.invokelatest(Core.eval(Main, :main), ARGS)
end
