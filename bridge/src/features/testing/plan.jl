# What to run, as main/features/testing/plan.ts has worked it out.

# Taken out of ENV so that processes started by the tests do not inherit it.
const FOLDER = pop!(ENV, "TREFOIL_TESTS")

struct Place
    file::String
    line::Int
end

const NOWHERE = Place("", 0)

Place(source::LineNumberNode) = Place(string(something(source.file, "")), source.line)

"A set that is made by another macro than `@testset`, or by a runner for a function."
struct Made
    place::Place
    last_line::Int
    name::String
end

"A `@testmodule` or a `@testsnippet`."
struct Setup
    name::String
    place::Place
end

"The message as it arrives. Its fields are described with its declaration, in messages.ts."
struct Request
    title::String
    folder::String
    entry::Union{String,Nothing}
    package::Union{String,Nothing}
    is_whole::Bool
    arguments::Vector{String}
    files::Vector{String}
    items::Vector{Place}
    setups::Vector{Setup}
    chosen_files::Vector{String}
    chosen::Vector{Place}
    skipped::Vector{Place}
    written::Vector{Place}
    by_macro::Vector{Made}
    by_function::Vector{Made}
end

const CANONICAL = Dict{String,String}()
const CANONICAL_LOCK = ReentrantLock()

"The one name of a file that can also be reached through links, and `..`."
function canonical(path::AbstractString)
    lock(CANONICAL_LOCK) do
        get!(() -> isfile(path) ? realpath(path) : path, CANONICAL, String(path))
    end
end
canonical(place::Place) = Place(canonical(place.file), place.line)
canonical(made::Made) = Made(canonical(made.place), made.last_line, made.name)

const PLAN = decode(Request, open(read_message, joinpath(FOLDER, "plan")))

# What running code is compared with, by canonical paths.
const CHOSEN_FILES = Set{String}(map(canonical, PLAN.chosen_files))
const CHOSEN = Set{Place}(map(canonical, PLAN.chosen))
const SKIPPED = Set{Place}(map(canonical, PLAN.skipped))
const WRITTEN = Set{Place}(map(canonical, PLAN.written))
const BY_MACRO = Vector{Made}(map(canonical, PLAN.by_macro))
const BY_FUNCTION = Vector{Made}(map(canonical, PLAN.by_function))
