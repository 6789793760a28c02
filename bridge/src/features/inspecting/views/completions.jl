# Completes from live values. It reads fields directly, so no `getproperty`, `keys` or `show` of the user's runs.

need("places.jl")

const MOST_COMPLETIONS = 2000

completion(label::String, value) = Record(
    "label" => label,
    "type" => (value isa Unassigned ? "" : type_name(typeof(value))),
)

function add_keys!(found::Vector{Any}, dictionary)
    for item in items_of(dictionary, 0, MOST_COMPLETIONS)
        key = getfield(item, 1)
        is_literal = key isa Symbol || key isa Int || key isa String && sizeof(key) < 500
        is_literal && push!(found, completion(Base.invokelatest(repr, key)::String, getfield(item, 2)))
    end
end

function completions(context::String, wants::String, names::Vector{String})
    found, value = Any[], module_named(context)
    for name in names
        (value isa Tuple || !isdefined(value, Symbol(name))) && return found
        value = getfield(value, Symbol(name))
    end
    if wants == "keys"
        (value isa Dict || value isa IdDict) && Base.invokelatest(add_keys!, found, value)
    elseif value isa Module
        for name in own_names(value)
            push!(found, completion(String(name), getfield(value, name)))
        end
    elseif !(value isa Tuple || value isa Type)
        for index in 1:nfields(value)
            push!(found, completion(String(fieldname(typeof(value), index)::Symbol), field_at(value, index)))
        end
    end
    return found
end
