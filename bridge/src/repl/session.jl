# The conversation with Trefoil: reports what the REPL is doing, and has the prompt run requests.
# main/julia/session/messages.ts declares its messages.

need("../messages.jl")
need("evaluate.jl")

# Sent by Trefoil, and not yet picked up by the prompt.
waiting_request = nothing
# Picked up: the next `on_done` runs this in place of the typed line.
accepted_request = nothing
# Trefoil repeats a request until it starts, so a late repeat must not run again.
last_accepted_id = ""
busy = false
# How many commands have begun. Whatever the views worked out before the last one is out of date.
commands = 0
has_hooks = false
# The task that draws the prompt, and waits for each command.
command_task = nothing

socket = nothing

@noinline send(name::String, fields...) = send_encoded(encode_record(name, Record(fields...), nothing))

@noinline function send_encoded(message::String)
    try
        latest(write, socket, message)
    catch problem
        # The bytes are queued before `write` waits, so an interrupt loses nothing. If Trefoil
        # has gone, the REPL carries on alone.
        problem isa InterruptException || problem isa Base.IOError || rethrow()
    end
    return nothing
end

@noinline function report_idle()
    has_revise() && latest(call_lazily, "revise.jl", :report_revise)
    project = latest(Base.active_project)
    send(
        "idle",
        "project" => (project === nothing ? "" : project::String),
        "folder" => working_folder(),
        "hasLoaded" => has_loaded_more(),
    )
end

# How many packages were loaded at the last prompt.
packages_at_prompt = 0

function has_loaded_more()
    before = packages_at_prompt::Int
    global packages_at_prompt = loaded_count()
    return 0 < before < packages_at_prompt::Int
end

function working_folder()
    try
        return latest(pwd)::String
    catch
        return "" # it was deleted
    end
end

@noinline hook_prompts(_ = nothing) = hook_modes(around_done, on_wake_key)

function on_wake_key(state, _, _)
    waiting_request === nothing && return :ignore
    hide_prompt(state)
    global accepted_request = waiting_request
    global last_accepted_id = (waiting_request::Run).id
    global waiting_request = nothing
    # Ends the prompt as Enter does: the terminal leaves raw mode, then `on_done` is called.
    return :done
end

function around_done(on_done, state, buffer, ok)
    # One mode's `on_done` may call another's.
    busy && return latest(on_done, state, buffer, ok)
    request = accepted_request
    global accepted_request = nothing
    global busy = true
    global command_task = current_task()
    global commands = commands::Int + 1
    try
        commands::Int == 1 && load_hooks()
        has_hooks::Bool && call_lazily("hooks.jl", :renew_hooks)
        views === nothing || latest(forget_answers)
        has_revise() && latest(call_lazily, "revise.jl", :queue_saved_files)
        request === nothing || return latest(run_request, request)
        # Typed code goes first. Trefoil repeats its request at the next prompt.
        global waiting_request = nothing
        send("busy", "typed" => latest(typed_text, buffer)::String)
        ok::Bool && prepare_packages()
        ok::Bool && carry_out_orders()
        return latest(on_done, state, buffer, ok)
    catch problem
        # Whatever escaped from here would end the task that draws the prompt.
        if request === nothing
            problem isa InterruptException || rethrow()
        elseif !(problem isa InterruptException)
            latest(call_lazily, "errors.jl", :report_own_failure, (request::Run).id, problem)
        end
        despite_interrupt(end_line)
    finally
        despite_interrupt(show_pending_figures)
        ok::Bool && has_preloads::Bool && despite_interrupt(check_preloads)
        # An interrupt that came too late for the command would reach the prompt, which ends Julia.
        ok::Bool && despite_interrupt(take_late_interrupt)
        global busy = false
        despite_interrupt(return_to_prompt)
    end
end

@noinline function despite_interrupt(step)
    try
        latest(step)
    catch problem
        problem isa InterruptException || rethrow()
    end
    return nothing
end

end_line() = write(terminal_output(), "\n")

function return_to_prompt()
    Base.sigatomic_begin()
    hook_prompts()
    report_idle()
    Base.sigatomic_end()
end

show_pending_figures() = has_matplotlib() && call_lazily("matplotlib.jl", :show_changed_figures)

check_preloads() = call_lazily("preloads.jl", :follow_project)

function prepare_packages()
    has_preloads::Bool && check_preloads()
    held_revise::Bool && call_lazily("load-revise.jl", :load_held_revise)
    return nothing
end

typed_text(buffer) = String(take!(copy(buffer)))

# If a capability fails on some Julia, it says so, and commands go on.
function load_hooks()
    try
        call_lazily("hooks.jl", :install_hooks)
        global has_hooks = true
    catch problem
        latest(println, stderr, "Trefoil cannot catch plots or progress in this REPL: ", latest(sprint, showerror, problem))
    end
    return nothing
end

forget_answers() = call_lazily("views.jl", :forget_questions)

function handle(message::Message)
    message.name == "order" && return latest(call_lazily, "orders.jl", :add_order, message)
    busy && return nothing
    message.name == "run" && return offer(decode(Run, message)::Run)
    message.name == "exit" && exit()
    message.name == "loaded" && return latest(call_lazily, "modules.jl", :report_loaded)
    return latest(call_lazily, "views.jl", :pass_to_questions, message)
end

function offer(request::Run)
    request.id == last_accepted_id::String && return nothing
    global waiting_request = request
    hook_prompts()
    # The prompt may still be drawing itself.
    while waiting_request !== nothing && !press_wake_key()
        latest(sleep, 0.001)
    end
    return nothing
end

function greet(token::String)
    send(
        "hello",
        "token" => token,
        "version" => Base.VERSION_STRING,
        "base" => base_source_folder()::String,
        "stdlib" => Sys.STDLIB::String,
        "runsFrom" => (load_image !== nothing ? "image" : isdefined(Base, :Linking) ? "source" : "source only"),
    )
end

function serve(address::String, token::String)
    sockets = sockets_module()
    if startswith(address, "tcp ")
        global socket = call_lazily("network.jl", :connect_by_network, sockets, address)
    else
        global socket = latest(sockets.connect, address)
    end
    hook_prompts()
    # From 1.11 the first `]` loads Pkg's mode, which may be before any command.
    on_package_load(hook_prompts)
    greet(token)
    busy || report_idle()
    while true
        try
            message = read_message(socket)
            message === nothing && return nothing
            latest(handle, message)
        catch problem
            if !(problem isa InterruptException)
                latest(close, socket)
                rethrow()
            end
            latest(interrupt_backend)
        end
    end
end
