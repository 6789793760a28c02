# The conditions and messages of breakpoints.

const COMPARISONS = (:(==), :!=, :≠, :<, :<=, :≤, :>, :>=, :≥)

"Whether it gives a number, and cannot fail, where its locals are plain numbers."
function is_arithmetic(code, locals::Vector{Symbol})
    code isa Symbol && return code in locals
    isexpr(code, :call) || return code isa Probes.PlainNumber
    name, operands = code.args[1], code.args[2:end]
    all(operand -> is_arithmetic(operand, locals), operands) || return false
    name in (:%, :÷) && return length(operands) == 2 && operands[2] isa Int && operands[2] > 0
    name === :abs && return length(operands) == 1
    name === :- && return length(operands) in 1:2
    return name in (:+, :*) && length(operands) >= 2 || name === :/ && length(operands) == 2
end

function is_arithmetic_test(code, locals::Vector{Symbol})
    code isa Bool && return true
    code isa Expr || return false
    code.head in (:&&, :||) && return all(part -> is_arithmetic_test(part, locals), code.args)
    if code.head === :comparison
        return all(part -> is_arithmetic(part, locals), code.args[1:2:end]) && all(in(COMPARISONS), code.args[2:2:end])
    end
    isexpr(code, :call, 2) && code.args[1] === :! && return is_arithmetic_test(code.args[2], locals)
    is_test = isexpr(code, :call, 3) && code.args[1] in COMPARISONS ||
        isexpr(code, :call, 2) && code.args[1] in (:isnan, :isinf, :isfinite)
    return is_test && all(part -> is_arithmetic(part, locals), code.args[2:end])
end

"The code that `text` holds, or a Mismatch that names it as `what`."
function parsed_text(text::String, what::String)
    code = Base.parse_input_line(text; filename = what)
    holds(part -> isexpr(part, (:error, :incomplete)), code) && throw(Mismatch("The $what has a syntax error."))
    statements = isexpr(code, :toplevel) ? Views.statements_of(code) : Any[code]
    filter!(part -> !(part isa LineNumberNode), statements)
    return length(statements) == 1 ? statements[1] : Expr(:block, statements...)
end

parsed_message(text::String) = parsed_text("\"\"\"" * text * " \"\"\"", "message")

"Code for a local that may have no value."
value_or_unset(name::Symbol) = Expr(:if, Expr(:isdefined, name), name, Probes.Unset())

"Code that tells whether these locals hold only numbers, arrays of them and the like."
are_plain(locals::Vector{Symbol}) = Expr(:&&, true, Any[Expr(:call, Probes.is_plain, value_or_unset(name)) for name in locals]..., true)

"Code that tests a condition at compiled speed, and never throws."
function compiled_condition(text::String, parent::Module, locals::Vector{Symbol})
    code = parsed_text(text, "condition")
    used = filter(in(symbols_in(code)), locals)
    condition = Core.eval(parent, Expr(:->, Expr(:tuple, used...), code))
    tester = is_arithmetic_test(code, locals) ? Probes.test_arithmetic : Probes.test
    return Expr(:call, tester, condition, map(value_or_unset, used)...)
end

"For a frame that began before the breakpoint had this condition."
function test_slowly(text::String, site::Site, values)
    return Probes.test(() -> evaluate_text(parsed_text, text, "condition", site.unit.parent, site.locals, values))
end

function print_message(text::String, site::Site, values)
    message = try
        chop(evaluate_text((text, _) -> parsed_message(text), text, "message", site.unit.parent, site.locals, values))
    catch problem
        problem isa InterruptException && rethrow()
        "The message failed: " * reason_of(problem)
    end
    printstyled(basename(site.unit.path), ":", site.line, "  "; color = :light_black)
    println(message)
end

reason_of(problem) = problem isa Mismatch ? problem.reason : String(first(split(Views.failure_text(problem), '\n')))
