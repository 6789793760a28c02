# Gives the prompt back in the middle of a command, which a later request takes up again. Meanwhile what the
# prompt accepts goes to a second backend, since the first is still at work.

struct Suspension
    # The prompt's link to the first backend, and its own text.
    link::Any
    prompt::Any
    # False where a task in the background is what waits.
    has_command::Bool
    on_resume::Any
end

second_backend = nothing

# On the prompt's thread. `transform` is applied to each command until `on_resume` is called.
function suspend(prompt::String, transform, on_resume)
    # Its result may be being printed.
    while busy && !awaits_backend()
        sleep(0.01)
    end
    second_backend === nothing && (global second_backend = start_backend())
    set_code_transforms(second_backend, Any[transform])
    has_command = busy::Bool
    global suspension = Suspension(link_to(second_backend), main_prompt().prompt, has_command, on_resume)
    global commands = commands::Int + 1
    main_prompt().prompt = prompt
    send("suspended", "prompt" => prompt)
    has_command ? respond_with_nothing(suspension.link) : (redraw_prompt(); report_idle())
    return nothing
end

function show_prompt(prompt::String)
    main_prompt().prompt = prompt
    redraw_prompt()
    send("suspended", "prompt" => prompt)
    return nothing
end

# Gives the response of the command that was suspended.
function resume(choice::String)
    ended = suspension
    ended === nothing && return Pair{Any,Bool}(nothing, false)
    global suspension = nothing
    restore_link(ended.link)
    main_prompt().prompt = ended.prompt
    latest(ended.on_resume, choice)
    return ended.has_command ? awaited_response() : Pair{Any,Bool}(nothing, false)
end
