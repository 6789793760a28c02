# bridge/src/views as a package. It loads with the first question, and has native code for those that no one asks for:
# Variables' and code help's.
module TrefoilViews

const Bridge = Base.require(Base.PkgId("TrefoilBridge"))

Base.Experimental.@max_methods 1
include("../views/start.jl")
for folder in [FOLDER; joinpath.(readdir(joinpath(dirname(FOLDER), "features"); join = true), "views")]
    for file in (isdir(folder) ? readdir(folder) : String[])
        # The Profile library is loaded only for those who use it.
        file in ("start.jl", "profile.jl") || need(folder, file)
    end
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

# Answers a question as it would come from Trefoil.
function rehearse(handler, fields::Pair...)
    answer = Bridge.call_with(handler, Bridge.Message("", Dict{String,Any}(fields)))
    return encode_long("answer", "ticket" => "", "answer" => answer)
end

path_fields(module_name::String, steps::String...) = Dict{String,Any}("module_name" => module_name, "steps" => Any[steps...])

Bridge.Workload.compile_by_running() do
    ask = Dict{String,Any}("ticket" => "", "file" => "", "entry" => "", "fields" => Dict{String,Any}())
    Bridge.decode(Ask, Bridge.Message("ask", ask))
    for name in ("Main", "TrefoilViews.Samples")
        rehearse(variables, "path" => path_fields(name), "skipped" => 0, "count" => 200)
    end
    rehearse(package_list)
    rehearse(describe_package, "name" => "Base64", "uuid" => "2a0f44e3-6c83-55bd-87e4-b1978d98bd5f")
    # The standard library's files may not be where it was built, so those gave no places.
    encode_long("", "" => name_record(Samples, :Point, @__DIR__), "" => name_record(Base, :pi, ""))
    Bridge.take_rarer_value!(Any[UInt8['.']], UInt8('['), "")
    empty!(TYPE_NAMES)
end
Bridge.Workload.compile_methods(@__MODULE__, ["start.jl", "questions.jl", "breathing.jl", "sending.jl", "writing.jl"])

end
