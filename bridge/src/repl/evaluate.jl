# Runs one request from the editor, on the task that draws the prompt.

const MAX_RESULT_BYTES = 100_000

# A feature's way to run a block: a function, and its file within bridge/src.
struct Tool
    file::String
    entry::String
end

struct Run
    id::String
    module_name::String
    path::String
    code::String
    # A file keeps the scope rules of `include`; a block gets the REPL's.
    is_file::Bool
    is_shown::Bool
    # What the terminal shows in place of typed input.
    echo::String
    tool::Union{Nothing,Tool}
    # In place of running code, it takes up the command that was suspended, and says how.
    resumes::Union{Nothing,String}
end

const REVISE = Base.PkgId(Base.UUID("295af30f-e4ad-537b-8983-00126c2a3abe"), "Revise")
const PYTHONPLOT = Base.PkgId(Base.UUID("274fc56d-3b97-40fa-a1cd-1b4a50311bf9"), "PythonPlot")
const PYPLOT = Base.PkgId(Base.UUID("d330b81b-6aea-500a-939a-2ce795aea3ee"), "PyPlot")
is_loaded(package) = latest(haskey, Base.loaded_modules, package)::Bool
has_revise() = is_loaded(REVISE)
has_matplotlib() = is_loaded(PYTHONPLOT) || is_loaded(PYPLOT)

# The module that holds bridge/src/views, once something has asked for it.
views = nothing
call_views(file, name, arguments...) = call_lazily("views.jl", :call_in_views, file, name, arguments...)

function expression_for(target::Module, request::Run)
    code, path = request.code, request.path
    request.is_file && has_preloads::Bool && return latest(call_lazily, "preloads.jl", :file_expression, target, code, path)
    request.is_file && return Expr(:call, include_string, target, code, path)
    parsed = parse_code(code, path)
    if request.tool !== nothing
        return Expr(:call, call_views, "tools.jl", QuoteNode(:run_tool), request.tool, target, QuoteNode(parsed))
    end
    target === prompt_module() && return parsed
    return Expr(:call, Core.eval, target, QuoteNode(with_soft_scope(parsed)))
end

function evaluate(expression)
    submit_to_backend(expression)
    return awaited_response()
end

function awaited_response()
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

# The commonest results are shown with no further file loaded.
is_simple(value) = value isa Int || value isa Float64 || value isa Bool

simple_text(value) = value isa Int ? string(value) : latest(string, value)

function run_code(target::Module, request::Run)
    prepare_packages()
    body = expression_for(target, request)
    request.is_file && has_matplotlib() && latest(call_lazily, "matplotlib.jl", :begin_new_figure)
    revision = has_revise() ? Expr(:call, call_lazily, "revise.jl", QuoteNode(:revise_now)) : nothing
    return evaluate(Expr(:toplevel, revision, Expr(:call, set_source_path, request.path), body))
end

carry_out_orders() = has_orders::Bool && latest(call_lazily, "orders.jl", :carry_out_each_order)

function run_request(request::Run)
    id, path, shown = request.id, request.path, request.is_shown
    send("started", "id" => id)
    target = request.module_name == "Main" ? Main : latest(call_lazily, "modules.jl", :find_module, request.module_name)
    target === nothing && return send("no-module", "id" => id)

    write(terminal_output(), request.echo)
    carry_out_orders()
    before = request.resumes === nothing ? suspension : nothing
    response = if request.resumes === nothing
        run_code(target::Module, request)
    else
        latest(call_lazily, "suspension.jl", :resume, request.resumes)
    end
    # Its outcome is still to come.
    suspension === before || return nothing
    value, failed = response[1], response[2]::Bool
    is_printed = !failed && shown && value !== nothing
    (failed || is_printed && !is_simple(value)) && load_extras()
    is_printed && !is_simple(value) && return latest(call_lazily, "shown-once.jl", :print_and_send, id, response)
    failed || send("value", "id" => id, "text" => (is_printed ? latest(simple_text, value)::String : ""))
    return latest(finish_request, id, response, shown, path)
end

# Apart, so that it is compiled only once the editor has its value.
function finish_request(id, response, shown::Bool, path)
    print_response(response, shown)
    write(terminal_output(), "\n")
    response[2]::Bool && latest(call_lazily, "errors.jl", :report_failure, id, response[1], path)
    return nothing
end
