# The conversation with Trefoil: reports what the REPL is doing, and has the prompt run requests.

load("../wire.jl")
load("evaluate.jl")

# Sent by Trefoil, and not yet picked up by the prompt.
waiting_request = nothing
# Picked up: the next `on_done` runs this in place of the typed line.
accepted_request = nothing
# Trefoil repeats a request until it starts, so a late repeat must not run again.
last_accepted_id = ""
busy = false
# How many commands have begun. Whatever the views worked out before the last one is out of date.
commands = 0

const Sockets = sockets_module()
# Called from a function, so that it too is compiled without optimisation.
open_socket() = Sockets.connect(ADDRESS)
const SOCKET = open_socket()

@noinline function send(fields::Vector{Any})
    try
        write(SOCKET, encode_message(fields))
    catch problem
        # The bytes are queued before `write` waits, so an interrupt loses nothing. If Trefoil
        # has gone, the REPL carries on alone.
        problem isa InterruptException || problem isa Base.IOError || rethrow()
    end
    return nothing
end

@noinline function report_idle()
    project = Base.invokelatest(Base.active_project)
    send(Any["idle", project === nothing ? "" : project, working_folder()])
end

function working_folder()
    try
        return Base.invokelatest(pwd)
    catch
        return "" # it was deleted
    end
end

@noinline hook_prompts(_ = nothing) = hook_modes(around_done, on_wake_key)

function on_wake_key(state, _, _)
    waiting_request === nothing && return :ignore
    hide_prompt(state)
    global accepted_request = waiting_request
    global last_accepted_id = waiting_request[2]
    global waiting_request = nothing
    # Ends the prompt as Enter does: the terminal leaves raw mode, then `on_done` is called.
    return :done
end

function around_done(on_done, state, buffer, ok)
    # One mode's `on_done` may call another's.
    busy && return Base.invokelatest(on_done, state, buffer, ok)
    request = accepted_request
    global accepted_request = nothing
    global busy = true
    global commands = commands::Int + 1
    try
        commands::Int == 1 && load("outputs.jl")
        views === nothing || Base.invokelatest(call_views, "questions.jl", :forget)
        request === nothing || return Base.invokelatest(run_request, request)
        # Typed code goes first. Trefoil repeats its request at the next prompt.
        global waiting_request = nothing
        send(Any["busy", Base.invokelatest(typed_text, buffer)])
        return Base.invokelatest(on_done, state, buffer, ok)
    catch problem
        # Whatever escaped from here would end the task that draws the prompt.
        if request === nothing
            problem isa InterruptException || rethrow()
        elseif !(problem isa InterruptException)
            send(Base.invokelatest(call_lazily, "errors.jl", :describe_own_failure, request[2], problem))
        end
        write(terminal_output(), "\n")
    finally
        global busy = false
        hook_prompts()
        report_idle()
    end
end

typed_text(buffer) = String(take!(copy(buffer)))

function open_in_trefoil(_, path, line, _...)
    send(Any["edit", abspath(String(path)), string(line)])
    return true
end

function handle(message)
    busy && return nothing
    message[1]::String == "exit" && exit()
    message[1]::String == "loaded" && return send(Base.invokelatest(call_lazily, "modules.jl", :describe_loaded))
    message[1]::String == "run" || return Base.invokelatest(call_views, "questions.jl", :receive, message)
    message[2]::String == last_accepted_id::String && return nothing
    global waiting_request = message
    hook_prompts()
    # The prompt may still be drawing itself.
    while waiting_request !== nothing && !press_wake_key()
        Base.invokelatest(sleep, 0.001)
    end
    return nothing
end

function serve()
    hook_prompts()
    on_package_load(hook_prompts)
    on_edit(open_in_trefoil)
    send(Any["hello", TOKEN, Base.VERSION_STRING, base_source_folder(), Sys.STDLIB, get(ENV, "JULIA_HISTORY", ""), isempty(DEPOT_PATH) ? "" : DEPOT_PATH[1]])
    busy || report_idle()
    while true
        try
            message = read_message(SOCKET)
            message === nothing && return nothing
            Base.invokelatest(handle, message)
        catch problem
            if !(problem isa InterruptException)
                Base.invokelatest(close, SOCKET)
                rethrow()
            end
            Base.invokelatest(interrupt_backend)
        end
    end
end
