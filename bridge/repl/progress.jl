# Turns log records of the ProgressLogging convention into progress bars, and passes the rest on.

const PROGRESS_LEVEL = Logs.LogLevel(-1)
# A loop may report on every turn. Per bar, at most this often goes on to Trefoil.
const PROGRESS_GAP_NS = 50_000_000
const progress_sent_at = Dict{String,UInt64}()
const progress_lock = ReentrantLock()

takes_level(inner, level, source_module, group) = !(level < Logs.min_enabled_level(inner)) || debug_is_on(group, source_module)

wants_record(inner, level, source_module, group, id) =
    !takes_level(inner, level, source_module, group) || Logs.shouldlog(inner, level, source_module, group, id)

# The bar's id, its name and its share, which is "done", a number, or "" where it is unknown.
function progress_of(message, id, fields)
    kind = nameof(typeof(message))
    if kind === :ProgressString || (kind === :Progress && nameof(parentmodule(typeof(message))) === :ProgressLogging)
        bar = kind === :Progress ? message : message.progress
        return Any[string(bar.id), bar.name, bar.done ? "done" : share_text(bar.fraction)]
    end
    share = get(fields, :progress, missing)
    share === nothing || share isa Real || isequal(share, "done") || return nothing
    return Any[string(id), string(message), share_text(share)]
end

share_text(share) = share isa AbstractString ? "done" : share === nothing || isnan(share) ? "" : string(Float64(share))

function send_progress(id::String, name::String, share::String)
    now = time_ns()
    lock(progress_lock)
    is_last = share == "done" || share == "1.0"
    due = is_last || now - get(progress_sent_at, id, UInt64(0)) > PROGRESS_GAP_NS
    is_last ? delete!(progress_sent_at, id) : due && (progress_sent_at[id] = now)
    unlock(progress_lock)
    due && send(Any["progress", id, first(name, 200), share])
    return nothing
end

function take_record(inner, record, fields)
    level, message, source_module, group, id = record[1], record[2], record[3], record[4], record[5]
    bar = progress_of(message, id, fields)
    bar === nothing || send_progress(bar[1], bar[2], bar[3])
    # A logger that takes the convention's own level shows progress itself. Any other would print every step.
    takes_level(inner, bar === nothing ? level : PROGRESS_LEVEL, source_module, group) && Logs.handle_message(inner, record...; fields...)
    return nothing
end
