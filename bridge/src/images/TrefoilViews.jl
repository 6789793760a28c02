# bridge/src/views as a package. It loads with the first question, and has native code for Variables.
module TrefoilViews

const Bridge = Base.require(Base.PkgId("TrefoilBridge"))

Base.Experimental.@max_methods 1
include("../views/start.jl")
for folder in FOLDERS, file in readdir(folder)
    # The Profile library is loaded only for those who use it.
    file in ("start.jl", "profile.jl") || need(file)
end

module Samples
struct Point
    x::Float64
    label::String
end
whole, small, real, text, flag, name, none, gap = 42, Int32(7), 1 / 3, "text", true, :name, nothing, missing
reals, wholes, texts, mixed = [1.5, 2.5], [1, 2], ["a", "b"], Any[1, "a"]
matrix, count, pair, named = [1.5 2.5; 3.5 4.5], 1:3, (1, 2.5), (a = 1, b = 2.5)
columns, point, lookup = (a = wholes, b = reals, c = texts), Point(1.0, "a"), Dict("a" => 1)
end

Bridge.Workload.compile_by_running() do
    foreach(path -> json(variables(path, "0", "200")), ("Main", "TrefoilViews.Samples"))
    empty!(TYPE_NAMES)
end
Bridge.Workload.compile_methods(@__MODULE__, ["start.jl", "questions.jl", "breathing.jl"])

end
