include("support.jl")

const FOLDER = realpath(mktempdir())
const FILE = joinpath(FOLDER, "a.jl")
const ROUNDABOUT = joinpath(FOLDER, "sub", "..", "a.jl")
touch(FILE)
mkdir(joinpath(FOLDER, "sub"))

function read_plan(; given...)
    write_plan(FOLDER; given...)
    return withenv("TREFOIL_TESTS" => FOLDER) do
        load("messages.jl", "features/testing/plan.jl"), haskey(ENV, "TREFOIL_TESTS")
    end
end

const Plan, is_inherited = read_plan(
    entry = ROUNDABOUT,
    arguments = ["quick"],
    chosen = [(file = ROUNDABOUT, line = 3)],
    skipped = [(file = "gone.jl", line = 9)],
    chosen_files = [ROUNDABOUT],
    by_macro = [(place = (file = ROUNDABOUT, line = 5), last_line = 8, name = "made")],
)

@testset "the plan is read by its fields' names" begin
    @test (Plan.PLAN.title, Plan.PLAN.entry, Plan.PLAN.package) == ("All", ROUNDABOUT, nothing)
    @test Plan.PLAN.arguments == ["quick"]
end

@testset "processes that the tests start do not inherit it" begin
    @test !is_inherited
end

@testset "a file has one name, however it is reached" begin
    @test Plan.CHOSEN == Set([Plan.Place(FILE, 3)])
    @test Plan.CHOSEN_FILES == Set([FILE])
    @test Plan.BY_MACRO == [Plan.Made(Plan.Place(FILE, 5), 8, "made")]
    @test Plan.SKIPPED == Set([Plan.Place("gone.jl", 9)])
end

@testset "a place with no line is refused" begin
    failure = @test_throws LoadError read_plan(chosen = [(file = FILE,)])
    @test occursin("the field “chosen.0.line” is missing", sprint(showerror, failure.value))
end
