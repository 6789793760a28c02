# Runs one request from the editor, on the task that draws the prompt.

const MAX_RESULT_BYTES = 100_000

# Calls a function from a file that is loaded on first use, which keeps start-up short.
function call_lazily(file::String, name::Symbol, arguments...)
    latest(isdefined, @__MODULE__, name) || load(file)
    return latest(Core.eval(@__MODULE__, name), arguments...)
end

const REVISE = Base.PkgId(Base.UUID("295af30f-e4ad-537b-8983-00126c2a3abe"), "Revise")
has_revise() = latest(haskey, Base.loaded_modules, REVISE)::Bool

# The module that holds bridge/views, once something has asked for it.
views = nothing
call_views(file, name, arguments...) = call_lazily("views.jl", :call_in_views, file, name, arguments...)

function expression_for(target::Module, code::String, path::String, whole_file::Bool, tool::String)
    whole_file && return Expr(:call, include_string, target, code, path)
    parsed = parse_code(code, path)
    tool == "" || return Expr(:call, call_views, "tools.jl", QuoteNode(:run_tool), tool, target, QuoteNode(parsed))
    target === prompt_module() && return parsed
    return Expr(:call, Core.eval, target, QuoteNode(with_soft_scope(parsed)))
end

function evaluate(expression)
    submit_to_backend(expression)
    while true
        try
            return backend_response()
        catch problem
            # Giving up here would leave the answer behind for the next command to find.
            problem isa InterruptException || rethrow()
            latest(interrupt_backend)
        end
    end
end

function show_text(value)
    buffer = bounded_buffer(MAX_RESULT_BYTES)
    try
        context = limited_context(buffer, 44, 120)
        latest(show, context, MIME"text/plain"(), value)
    catch problem
        problem isa InterruptException && rethrow()
        # The REPL is about to show the value too, and will print the error.
        return latest(string, typeof(value), " (showing it failed)")
    end
    return bounded_text(buffer)
end

function run_request(request)
    id, module_name, path, code = request[2], request[3], request[4], request[5]
    scope, visibility, echo = request[6], request[7], request[8]
    send(Any["started", id])
    target = module_name::String == "Main" ? Main : latest(call_lazily, "modules.jl", :find_module, module_name)
    target === nothing && return send(Any["no-module", id])

    write(terminal_output(), echo)
    body = expression_for(target::Module, code::String, path::String, scope::String == "file", request[9]::String)
    revision = has_revise() ? Expr(:call, call_lazily, "revise.jl", QuoteNode(:revise_now)) : nothing
    response = evaluate(Expr(:toplevel, revision, Expr(:call, set_source_path, path), body))
    value, failed, shown = response[1], response[2]::Bool, visibility::String == "shown"
    failed || send(Any["value", id, shown && value !== nothing ? latest(show_text, value) : ""])
    return latest(finish_request, id, response, shown, path)
end

# Apart, so that it is compiled only once the editor has its value.
function finish_request(id, response, shown::Bool, path)
    print_response(response, shown)
    write(terminal_output(), "\n")
    response[2]::Bool && send(latest(call_lazily, "errors.jl", :describe_failure, id, response[1], path))
    return nothing
end
