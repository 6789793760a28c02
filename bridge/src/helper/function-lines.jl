# The lines of a file that are inside functions. Julia's coverage says nothing of a function that never ran.
# A line that a macro is given need not be code. It is listed with its function's first and last lines.

is_signature(head) = Meta.isexpr(head, :call) || (Meta.isexpr(head, :where) || Meta.isexpr(head, :(::), 2)) && is_signature(head.args[1])

keeps_its_code(call::Expr) = occursin(r"@(doc|inline|noinline|propagate_inbounds|inbounds|views)\b", string(call.args[1]))
is_rewritten(code) = Meta.isexpr(code, :macrocall) && !keeps_its_code(code)

lines_in!(lines, code) = code isa LineNumberNode ? push!(lines, code.line) :
    (code isa Expr && foreach(part -> lines_in!(lines, part), code.args); lines)

# `around` is the span of the function that the code is in, if any.
function collect_lines!(lines, code, around, is_in_macro::Bool)
    # Quoted code runs somewhere else, if at all.
    code isa Expr && code.head !== :quote || return lines
    is_in_macro |= is_rewritten(code)
    is_function = length(code.args) == 2 && (code.head === :function || code.head === :-> || code.head === :(=) && is_signature(code.args[1]))
    if is_function
        own = lines_in!(Int[], code.args[2])
        span = is_in_macro && around !== nothing || isempty(own) ? around : extrema(own)
        return collect_lines!(lines, code.args[2], span, is_in_macro)
    end
    for (index, part) in enumerate(code.args)
        part isa LineNumberNode || (collect_lines!(lines, part, around, is_in_macro); continue)
        next = get(code.args, index + 1, part)
        # A function's heading, or the `end` that newer parsers mark in a loop. Only Julia knows if those count.
        around === nothing || code.head === :macrocall || code.head === :block && next isa LineNumberNode ||
            push!(lines, is_in_macro || is_rewritten(next) ? [part.line, around...] : [part.line])
    end
    return lines
end

function function_lines(text)
    lines = collect_lines!(Vector{Int}[], Base.parse_input_line(text; depwarn = false), nothing, false)
    return "[" * join(("[" * join(entry, ",") * "]" for entry in lines), ",") * "]"
end
