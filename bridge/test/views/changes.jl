const Views = views_with("views/changes.jl")

module Session
data = [3, 1, 2]
count = 0
nested = Dict(:inner => [1.0])
store(x) = write("out.txt", x)
indirectly(x) = store(x)
pure(x) = 2x
end

"What the block is seen to change, where it has its own copy of the variables `own`."
function change_in(code, own::Symbol...)
    search = Views.Search(Session, Set{Symbol}(own), IdDict{Any,Any}(), Module[Session])
    return Views.change_in(search, code)
end

@testset "a block that changes a variable is noticed" begin
    @test change_in(:(sort!(data))) == "calls sort! on data"
    @test change_in(:(filter!(isodd, data))) == "calls filter! on data"
    @test change_in(:(nested[:inner][1] = 2)) == "writes into nested"
    @test change_in(:(data .+= 1)) == "writes into data"
    @test change_in(:(global count += 1)) == "sets the global count"
end

@testset "so is one that reaches outside, even through the user's functions" begin
    @test change_in(:(rm("data.txt"))) == "calls rm"
    @test change_in(:(open("data.txt", "w"))) == "calls open"
    @test change_in(:(indirectly(1))) == "calls indirectly, which may call write"
end

@testset "one that only reads, or changes its own values, is not" begin
    @test change_in(:(pure(sum(data)))) === nothing
    @test change_in(:(sort!(copy(data)))) === nothing
    @test change_in(:(sort!(data)), :data) === nothing
    @test change_in(:(open("data.txt", "r"))) === nothing
    @test change_in(:(:(rm("data.txt")))) === nothing
end

@testset "what its text does not tell shows in the variables" begin
    before = Views.fingerprints([Session])
    @test Views.change_since(before, [Session]) === nothing
    Session.nested[:inner][1] = 2.0
    @test Views.change_since(before, [Session]) == "changed nested"
    reverse!(Session.data)
    @test Views.change_since(before, [Session]) == "changed data, nested"
end
