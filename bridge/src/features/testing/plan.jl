# What to run. Trefoil writes it as messages, each a kind and its fields.

# Taken out of ENV so that processes started by the tests do not inherit it.
const FOLDER = pop!(ENV, "TREFOIL_TESTS")

const Place = Tuple{String,Int}

# A set that is made by another macro than `@testset`, or by a runner for a function.
struct Made
    place::Place
    last_line::Int
    name::String
end

const CANONICAL = Dict{String,String}()
const CANONICAL_LOCK = ReentrantLock()
# A file can be reached through links, and `..`.
canonical(path) = lock(() -> get!(() -> isfile(path) ? realpath(path) : path, CANONICAL, String(path)), CANONICAL_LOCK)

function read_plan(stream)
    _, title, folder, entry, package, scope = read_message(stream)
    plan = (
        title = title, folder = folder, entry = entry, package = package, is_whole = scope == "whole",
        chosen = Set{Place}(), skipped = Set{Place}(), chosen_files = Set{String}(), files = String[],
        items = Place[], setups = Dict{String,Place}(),
        written = Set{Place}(), by_macro = Made[], by_function = Made[], arguments = String[],
    )
    while (message = read_message(stream)) !== nothing
        kind, file, line, name, last_line = message
        place = (canonical(file), parse(Int, line))
        kind == "chosen" && push!(plan.chosen, place)
        kind == "skipped" && push!(plan.skipped, place)
        kind == "chosen-file" && push!(plan.chosen_files, place[1])
        kind == "file" && push!(plan.files, file)
        kind == "item" && push!(plan.items, (file, place[2]))
        kind == "written" && push!(plan.written, place)
        kind == "by-macro" && push!(plan.by_macro, Made(place, parse(Int, last_line), name))
        kind == "by-function" && push!(plan.by_function, Made(place, parse(Int, last_line), name))
        kind == "argument" && push!(plan.arguments, name)
        kind == "setup" && (plan.setups[name] = (file, place[2]))
    end
    return plan
end

const PLAN = open(read_plan, joinpath(FOLDER, "plan"))
