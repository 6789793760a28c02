# Reports what Julia's parser rejects.

function error_message(parsed)
    problem = parsed.args[1]
    if hasproperty(problem, :detail) && hasproperty(problem.detail, :diagnostics)
        for diagnostic in problem.detail.diagnostics
            diagnostic.level === :error && return diagnostic.message
        end
    end
    return problem isa AbstractString ? problem : hasproperty(problem, :msg) ? problem.msg : string(problem)
end

"Whether the whole text parses, which is much quicker to find out than its outline."
function parses(text)
    parsed = isdefined(Meta, :parseall) ? Meta.parseall(text) : Base.parse_input_line(text; depwarn = false)
    return !(is_broken(parsed) || Meta.isexpr(parsed, :toplevel) && any(is_broken, parsed.args))
end
