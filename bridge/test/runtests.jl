# Each file here tests the file of the same path in bridge/src. Arguments choose the files whose paths hold one of them.

using Test

include("support.jl")

const FILES = [
    "messages.jl",
    "helper/syntax.jl",
    "helper/includes.jl",
    "helper/outline.jl",
    "helper/main.jl",
    "jobs/job.jl",
    "features/authoring/roles.jl",
    "features/authoring/make-script.jl",
    "features/debugging/arming.jl",
    "features/debugging/loops.jl",
    "features/testing/function-lines.jl",
    "features/testing/plan.jl",
    "features/testing/failures.jl",
    "features/testing/events.jl",
    "views/brief.jl",
    "views/changes.jl",
    "features/inspecting/views/operands.jl",
    "features/inspecting/views/columns.jl",
    "features/inspecting/views/table-order.jl",
]

is_chosen(file) = isempty(ARGS) || any(part -> occursin(part, file), ARGS)

any(is_chosen, FILES) || error("No test file matches $(join(ARGS, " or ")).")

@testset "TrefoilBridge" begin
    @testset "$file" for file in filter(is_chosen, FILES)
        # A module for each, so that their names cannot clash.
        tests = Core.eval(Main, :(module $(gensym(:Tests)) using Test, ..Support end))
        Base.include(tests, joinpath(@__DIR__, file))
    end
end
