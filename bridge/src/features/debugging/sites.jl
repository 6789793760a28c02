# The places where code can stop, their flags, and the user's breakpoints.

"One function, one closure, or one statement of top-level code, as it was compiled."
mutable struct Unit
    name::String
    parent::Module
    # As the editor spells it, and as `real_path` does.
    path::String
    real_path::String
    # As in stack traces, whose lines are `shift` further down.
    file::Symbol
    shift::Int
    # For top-level code, how many `include`s deep it is. -1 for a function.
    level::Int
end

is_top_level(unit::Unit) = unit.level >= 0

unit_of(source::Source, definition::Definition, match::Match) =
    Unit(String(name_of(definition)), match.parent, source.path, real_path(match.file), match.file, match.shift, -1)

"The start of a statement."
mutable struct Site
    unit::Unit
    line::Int
    locals::Vector{Symbol}
    changeable::Vector{Symbol}
    # Those that can be changed nowhere.
    fixed::Set{Symbol}
    # The condition that is compiled into its probe, or "".
    condition::String
    callees::Vector{Symbol}
    # For the flag of a loop with a quick body: the sites of its other one.
    covers::UnitRange{Int}
end

"One with no locals."
Site(unit::Unit, line::Int, covers::UnitRange{Int} = 1:0) = Site(unit, line, Symbol[], Symbol[], Set{Symbol}(), "", Symbol[], covers)

mutable struct Breakpoint
    id::Int
    line::Int
    condition::String
    # It lets the passes before this one go by.
    count::Int
    # With this it prints, and does not stop.
    message::String
    passes::Int
    # Why it is not armed.
    problem::Union{Nothing,String}
end

"By real path, and then by the line of the statement that they stop at."
const BREAKPOINTS = Dict{String,Dict{Int,Vector{Breakpoint}}}()

function breakpoints_at(path::String, line::Int)
    in_file = get(BREAKPOINTS, path, nothing)
    return in_file === nothing ? Breakpoint[] : get(in_file, line, Breakpoint[])
end

breakpoints_at(site::Site) = breakpoints_at(site.unit.real_path, site.line)

# Of a fixed size, since other threads read it. main/features/debugging/pausing.ts knows the layout of the flags:
# a byte that asks for a pause, and then one for each site.
const MOST_SITES = 1 << 18
const SITES = Site[]
const SITE_COUNT = Ref(0)
const FLAGS = Ref(Ptr{UInt8}(0))

flag_of(number::Int) = UInt(FLAGS[] + number)
set_flag(number::Int, value::UInt8) = unsafe_store!(FLAGS[] + number, value)
is_pause_wanted() = unsafe_load(FLAGS[]) != 0x00

"The number of a new site."
function add_site(site::Site)
    SITE_COUNT[] < MOST_SITES || throw(Mismatch("The debugger has no room left in this Julia. Restart it."))
    SITES[SITE_COUNT[] + 1] = site
    number = SITE_COUNT[] += 1
    set_flag(number, wanted_flag(number))
    return number
end

function wanted_flag(number::Int)
    site, step = SITES[number], STEP[]
    isempty(site.covers) || return any(inner -> wanted_flag(inner) != 0x00, site.covers) ? Probes.RAISED : 0x00
    step !== nothing && step.kind === :into && step.site == number && return Probes.ENTERING
    # Other tasks wait at their next probe while one is stopped.
    (STOP[] !== nothing || is_pause_wanted() || step !== nothing && may_end_in(step, site.unit)) && return Probes.RAISED
    is_compiled(breakpoint) = breakpoint.condition != "" && breakpoint.condition == site.condition
    return all(is_compiled, breakpoints_at(site)) ? 0x00 : Probes.RAISED
end

update_flags() = foreach(number -> set_flag(number, wanted_flag(number)), 1:SITE_COUNT[])
