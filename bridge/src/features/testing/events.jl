# What a run tells Trefoil, in a file that main/features/testing/events.ts reads as it grows.

const EVENTS = open(joinpath(FOLDER, "events"), "a")
const LOCK = ReentrantLock()
const MAX_TEXT = 20_000
"The number of the set that lies around all the tests."
const TOP_SET = 1

"By this count, the reader knows that it has missed nothing."
const REPORTS = Ref(0)
const HAS_FAILURE = Ref(false)

function report(name::String, fields...)
    message = encode_message(name, fields...)
    lock(LOCK) do
        write(EVENTS, message)
        flush(EVENTS)
        REPORTS[] += 1
    end
    return nothing
end

place_record(place::Place) = Record("file" => place.file, "line" => place.line)

"`outer` is zero for the top set."
function report_start(set::Int, outer::Int, name::AbstractString, place::Place, is_chosen::Bool)
    report(
        "start",
        "set" => set,
        "outer" => outer,
        "name" => name,
        "place" => place_record(place),
        "isChosen" => is_chosen,
    )
end

report_finish(set::Int, seconds::Union{Float64,Nothing}) = report("finish", "set" => set, "seconds" => seconds)

"`outcome` is passed, broken or skipped."
report_count(set::Int, outcome::String, count::Int) =
    report("count", "set" => set, "outcome" => outcome, "count" => count)

function report_failure(set::Int, text::String, place::Place; is_error = true, is_outside = true, sides = String[])
    HAS_FAILURE[] = true
    report(
        "failure",
        "set" => set,
        "kind" => is_error ? "errored" : "failed",
        "place" => place_record(place),
        "isOutside" => is_outside,
        "text" => first(text, MAX_TEXT),
        "sides" => sides,
    )
end

report_end(passed::Bool) = lock(() -> report("end", "passed" => passed, "reports" => REPORTS[]), LOCK)

function report_result(set::Int, result::Test.Result)
    result isa Test.Broken && return report_count(set, result.test_type === :skipped ? "skipped" : "broken", 1)
    text = text_of(result)
    sides = try
        sides_of(result)
    catch
        String[]
    end
    is_error = result isa Test.Error || result isa Seen && result.is_error
    place = place_of(result, text)
    report_failure(set, text, place; is_error = is_error, is_outside = is_outside(result), sides = sides)
end
