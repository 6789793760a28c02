# Finds the files that a statement includes, as far as that can be told without running it.

"A path written with literals, `joinpath` and `@__DIR__`, relative to the file; else `nothing`."
function literal_path(parsed)
    parsed isa String && return parsed
    is_macro(parsed, "@__DIR__") && return "."
    is_call(parsed, :dirname) && length(parsed.args) == 2 && is_macro(parsed.args[2], "@__FILE__") && return "."
    if is_call(parsed, :joinpath)
        pieces, separator = parsed.args[2:end], "/"
    elseif parsed isa Expr && parsed.head === :string
        pieces, separator = parsed.args, ""
    else
        return nothing
    end
    parts = Any[literal_path(piece) for piece in pieces]
    return nothing in parts ? nothing : join(parts, separator)
end

function add_paths!(paths, parsed)
    if parsed isa Expr && (parsed.head === :vect || parsed.head === :tuple)
        for item in parsed.args
            add_paths!(paths, item)
        end
    else
        path = literal_path(parsed)
        path === nothing || push!(paths, path)
    end
end

function collect_includes!(paths, parsed)
    parsed isa Expr && parsed.head !== :quote && parsed.head !== :module || return
    arguments = parsed.args
    if (is_call(parsed, :include) || parsed.head === :.) && length(arguments) == 2 && arguments[1] === :include
        add_paths!(paths, arguments[2])
    elseif (is_call(parsed, :foreach) || is_call(parsed, :map)) && length(arguments) == 3 && arguments[2] === :include
        add_paths!(paths, arguments[3])
    else
        for argument in arguments
            collect_includes!(paths, argument)
        end
    end
end

function included_paths(parsed, source)
    paths = Any[]
    occursin("include", source) && collect_includes!(paths, parsed)
    return paths
end
