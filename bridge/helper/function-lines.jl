# The lines of a file that are inside functions. Julia's coverage says nothing of a function that never ran.

is_signature(head) = Meta.isexpr(head, :call) || (Meta.isexpr(head, :where) || Meta.isexpr(head, :(::), 2)) && is_signature(head.args[1])

function collect_lines!(lines, code, is_inside::Bool)
    code isa LineNumberNode && is_inside && push!(lines, code.line)
    # Quoted code runs somewhere else, if at all.
    code isa Expr && code.head !== :quote || return lines
    is_function = length(code.args) == 2 && (code.head === :function || code.head === :-> || code.head === :(=) && is_signature(code.args[1]))
    for (index, part) in enumerate(code.args)
        code.head === :macrocall && index == 2 && continue
        # A function's heading, or the `end` that newer parsers mark in a loop. Only Julia knows if those count.
        code.head === :block && part isa LineNumberNode && get(code.args, index + 1, part) isa LineNumberNode && continue
        collect_lines!(lines, part, is_function ? index == 2 : is_inside)
    end
    return lines
end

function_lines(text) = "[" * join(collect_lines!(Int[], Base.parse_input_line(text; depwarn = false), false), ",") * "]"
