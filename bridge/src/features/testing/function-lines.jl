# The lines of a file that are inside functions. Julia's coverage says nothing of a function that never ran.

const CODE_KEEPING_MACROS = r"@(doc|inline|noinline|propagate_inbounds|inbounds|views)\b"

keeps_its_code(call::Expr) = occursin(CODE_KEEPING_MACROS, string(call.args[1]))

is_rewritten(code) = Meta.isexpr(code, :macrocall) && !keeps_its_code(code)

function is_function(code::Expr)
    length(code.args) == 2 || return false
    return code.head === :function || code.head === :-> || code.head === :(=) && is_signature(code.args[1])
end

function lines_in!(lines, code)
    code isa LineNumberNode && push!(lines, code.line)
    code isa Expr && foreach(part -> lines_in!(lines, part), code.args)
    return lines
end

"""
Adds a `Record` to `lines` for each line of a function in `code`. `around` is the span of the function that the code is
in, if any. A line that a macro is given need not be code, so it is listed with that span.
"""
function collect_lines!(lines, code, around, is_in_macro::Bool)
    # Quoted code runs somewhere else, if at all.
    code isa Expr && code.head !== :quote || return lines
    is_in_macro |= is_rewritten(code)
    if is_function(code)
        body = last(code.args)
        own = lines_in!(Int[], body)
        keeps_span = isempty(own) || is_in_macro && around !== nothing
        span = keeps_span ? around : Record("first" => minimum(own), "last" => maximum(own))
        return collect_lines!(lines, body, span, is_in_macro)
    end
    for (index, part) in enumerate(code.args)
        if !(part isa LineNumberNode)
            collect_lines!(lines, part, around, is_in_macro)
        elseif around !== nothing && code.head !== :macrocall
            next = get(code.args, index + 1, part)
            # A function's heading, or the `end` that newer parsers mark in a loop. Only Julia knows if those count.
            code.head === :block && next isa LineNumberNode && continue
            push!(lines, Record("line" => part.line, "span" => is_in_macro || is_rewritten(next) ? around : nothing))
        end
    end
    return lines
end

function_lines(text::String) =
    Record("lines" => collect_lines!(Any[], Base.parse_input_line(text; depwarn = false), nothing, false))
