# Reads what Julia's parser returns.

is_broken(parsed) = parsed isa Expr && (parsed.head === :error || parsed.head === :incomplete)
is_call(parsed, name) = parsed isa Expr && parsed.head === :call && parsed.args[1] === name
is_macro(parsed, name) = parsed isa Expr && parsed.head === :macrocall && parsed.args[1] === Symbol(name)

"Whether `head` is like `f(x)`, `f(x)::T` or `f(x) where T`."
function is_signature(head)
    is_wrapped = Meta.isexpr(head, :where) || Meta.isexpr(head, :(::), 2)
    return is_wrapped ? is_signature(head.args[1]) : Meta.isexpr(head, :call)
end

"The parser's first error, which from 1.10 has a `message` and a `first_byte`. Before that, `nothing`."
function first_diagnostic(problem)
    hasproperty(problem, :detail) && hasproperty(problem.detail, :diagnostics) || return nothing
    for diagnostic in problem.detail.diagnostics
        diagnostic.level === :error && return diagnostic
    end
    return nothing
end

function error_message(parsed)
    problem = parsed.args[1]
    diagnostic = first_diagnostic(problem)
    diagnostic === nothing || return diagnostic.message
    return problem isa AbstractString ? problem : hasproperty(problem, :msg) ? problem.msg : string(problem)
end

parse_whole(text) = isdefined(Meta, :parseall) ? Meta.parseall(text) : Base.parse_input_line(text; depwarn = false)

has_syntax_error(parsed) = is_broken(parsed) || Meta.isexpr(parsed, :toplevel) && any(is_broken, parsed.args)

"Whether the whole text parses, which is much quicker to find out than its outline."
parses(text) = !has_syntax_error(parse_whole(text))
