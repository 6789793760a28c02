# Loads the files of bridge/src/views as they are needed. They get a module of their own because they
# loop over the user's data, and from source this one is interpreted.

const VIEWS_FOLDER = joinpath(dirname(FOLDER), "views")

function create_views()
    created = load_image === nothing ? nothing : load_image("TrefoilViews")
    created === nothing || return created
    created = Module(:TrefoilViews)
    Core.eval(created, :(const Bridge = $(@__MODULE__)))
    latest(Base.include, created, joinpath(VIEWS_FOLDER, "start.jl"))
    return created
end

function load_views()
    # Half of a file would stay loaded.
    views === nothing && (global views = disable_sigint(create_views))
    return nothing
end

# `file` is one of bridge/src/views.
function call_in_views(file, name, arguments...)
    load_views()
    return latest(latest(getfield, views, :call_in), VIEWS_FOLDER, file, name, arguments...)
end

# Views that cannot load refuse their questions, and leave the rest of the bridge working.
function pass_to_questions(message::Message)
    try
        call_in_views("questions.jl", :receive, message)
    catch problem
        problem isa InterruptException && rethrow()
        reason = latest(call_lazily, "errors.jl", :error_text, problem)
        send("refusal", "ticket" => get(message.fields, "ticket", ""), "reason" => reason)
    end
    return nothing
end

function forget_questions()
    try
        call_in_views("questions.jl", :forget)
    catch problem
        problem isa InterruptException && rethrow()
    end
    return nothing
end
