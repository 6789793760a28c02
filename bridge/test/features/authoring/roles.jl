const Roles = load("messages.jl", "helper/syntax.jl", "features/authoring/roles.jl")

described(code) = only(as_received(Roles.roles([code]))["roles"])

@testset "$code" for (code, role, names) in [
    ("using A, B.C", "import", ["A", "B"]),
    ("import A: f", "import", ["A"]),
    ("f(x::T) where {T} = x", "definition", ["f"]),
    ("@inline function g() end", "definition", ["g"]),
    ("Base.show(io, x) = 1", "definition", []),
    ("mutable struct P{T} <: Q end", "definition", ["P"]),
    ("macro m() end", "definition", ["@m"]),
    ("@enum Color red green = 2", "definition", ["Color", "green", "red"]),
    ("const a, b = 1, 2", "constant", ["a", "b"]),
    ("x = 1", "other", ["x"]),
    ("if c; h() = 1; end", "other", ["h"]),
    ("for i in 1:3; y = i; global z = y; end", "other", ["z"]),
]
    found = described(code)
    @test found["role"] == role
    @test sort(found["names"]) == names
end

@testset "a module of the script's own is no package to import" begin
    @test described("using .Local")["role"] == "other"
end

@testset "a function uses what it does not bind itself" begin
    uses = described("function f(x; k = default)\n y = x + scale\n g(y; width = k)\nend")["uses"]
    @test issubset(["default", "scale", "g"], uses)
    @test isempty(intersect(["x", "y", "k", "width"], uses))
end
