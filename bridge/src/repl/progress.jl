# Turns log records of the ProgressLogging convention into progress bars.

# A loop may report on every turn. Per bar, at most this often goes on to Trefoil.
const PROGRESS_GAP_NS = 50_000_000
const progress_sent_at = Dict{String,UInt64}()
const progress_lock = ReentrantLock()

is_progress_message(message) =
    nameof(typeof(message)) in (:Progress, :ProgressString) && nameof(parentmodule(typeof(message))) === :ProgressLogging

struct Bar
    id::String
    name::String
    # 1 or more once it is done, and NaN where it is unknown.
    share::Float64
end

# `nothing` for a record that is not one of progress.
function progress_of(level, message, id, fields)
    if is_progress_message(message)
        bar = message isa AbstractString ? message.progress : message
        return Bar(string(bar.id), bar.name, bar.done ? 1.0 : share_of(bar.fraction))
    end
    share = get(fields, :progress, missing)
    # At the convention's own level, a share that has overshot can mean nothing else.
    is_share = share isa Real && !(share isa Bool) && (isnan(share) || 0 <= share <= 1 || level == PROGRESS_LEVEL)
    is_share || share === nothing || share isa AbstractString && share == "done" || return nothing
    return Bar(string(id), string(message), share_of(share))
end

share_of(share) = share isa AbstractString ? 1.0 : share === nothing ? NaN : clamp(Float64(share), 0.0, 2.0)

function send_progress(id::String, name::String, share::Float64)
    now = time_ns()
    lock(progress_lock)
    is_last = share == 1
    due = is_last || now - get(progress_sent_at, id, UInt64(0)) > PROGRESS_GAP_NS
    is_last ? delete!(progress_sent_at, id) : due && (progress_sent_at[id] = now)
    unlock(progress_lock)
    due && send("progress", "id" => id, "name" => first(name, 200), "share" => share)
    return nothing
end

# Whether a record below `Warn` is to go unprinted.
function takes_record(logger, level, message, source, group, id, fields)
    bar = progress_of(level, message, id, fields)
    bar === nothing || send_progress(bar.id, bar.name, bar.share)
    # Where the convention's own level has been asked for, every step is wanted in print.
    (Logs.min_enabled_level(logger) <= PROGRESS_LEVEL || debug_is_on(group, source)) && return false
    # Plain Julia would not have let this one through.
    level == PROGRESS_LEVEL && return logs_straight_to(logger, PROGRESS_LEVEL)
    # A bar has no room for other fields, and does not reach a file.
    return bar !== nothing && length(fields) == Int(haskey(fields, :progress)) && writes_to_terminal(logger)
end
