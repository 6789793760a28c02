# Tells the editor of a failed evaluation.

need("traces.jl")

const MAX_FRAMES = 100
const MAX_MESSAGE_BYTES = 20_000

function error_text(exception)
    buffer = bounded_buffer(MAX_MESSAGE_BYTES)
    try
        showerror(IOContext(buffer, :limit => true), exception)
    catch problem
        problem isa InterruptException && rethrow()
        return string(typeof(exception), " (showing it failed)")
    end
    return bounded_text(buffer)
end

# The exception that another only passes on, as a failed task does.
function inner_exception(exception)
    exception isa TaskFailedException && return exception.task.exception
    exception isa CompositeException && return isempty(exception) ? nothing : first(exception.exceptions)
    exception isa CapturedException && return exception.ex
    exception isa LoadError && return exception.error
    return nameof(typeof(exception)) === :RemoteException ? exception.captured : nothing
end

# One line for beside the code, where the first line of the message names only its kind; else "".
function reason_of(exception)
    inner = inner_exception(exception)
    if inner !== nothing
        reason = reason_of(inner)
        reason == "" && (reason = String(first(split(error_text(inner), '\n'))))
        if exception isa TaskFailedException
            return startswith(reason, "A task failed: ") ? reason : "A task failed: " * reason
        end
        return nameof(typeof(exception)) === :RemoteException ? string("On worker ", exception.pid, ": ", reason) : reason
    end
    exception isa Meta.ParseError && hasproperty(exception, :detail) || return ""
    hasproperty(exception.detail, :diagnostics) || return ""
    for diagnostic in exception.detail.diagnostics
        diagnostic.level === :error && return "ParseError: " * diagnostic.message
    end
    return ""
end

# The frames down to the code that was run from `path`, without the REPL's own.
function user_frames(backtrace, path::String)
    # A stack overflow has tens of thousands, and looking each up is slow.
    frames = innermost_first!(stacktrace(backtrace[1:min(end, 20 * MAX_FRAMES)]))
    last_shown = 0
    outermost_entry = length(frames) + 1
    for index in 1:length(frames)
        string(frames[index].file) == path && (last_shown = index)
        (is_repl_entry(frames[index]) || is_own_frame(frames[index])) && (outermost_entry = min(outermost_entry, index))
    end
    entries = Any[(frame, 1) for frame in frames[1:(last_shown > 0 ? last_shown : outermost_entry - 1)]]
    drop_own_frames!(entries)
    return Any[entry[1] for entry in entries[1:min(end, MAX_FRAMES)]]
end

function report_failure(id::String, stack, path::String)
    exception, backtrace = stack[end][1], stack[end][2]
    file, line = "", 0
    while exception isa LoadError
        # The innermost one knows the line of a syntax error, which has no frame.
        file, line = exception.file, exception.line
        exception = exception.error
    end
    exception isa InterruptException && return send("interrupted", "id" => id)
    frames = Any[]
    for frame in user_frames(backtrace, path)
        # A bare name that is not defined has a frame with no place.
        frame.file === Symbol("") && continue
        push!(frames, Record("call" => frame_signature(frame), "file" => string(frame.file), "line" => frame.line))
    end
    send_error(id, error_text(exception), reason_of(exception), String(file), line, frames)
end

report_own_failure(id::String, problem) =
    send_error(id, "Trefoil could not run this: " * error_text(problem), "", "", 0, Any[])

send_error(id::String, message::String, reason::String, file::String, line::Int, frames::Vector{Any}) =
    send("error", "id" => id, "message" => message, "reason" => reason, "file" => file, "line" => line, "frames" => frames)
