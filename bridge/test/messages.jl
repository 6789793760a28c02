const Messages = load("messages.jl")
const Record, BadMessage = Messages.Record, Messages.BadMessage

received(name; fields...) = Messages.read_message(IOBuffer(to_julia(name; fields...)))

"The text of the BadMessage that `action` throws."
function refusal(action)
    try
        action()
    catch problem
        problem isa BadMessage && return sprint(showerror, problem)
        rethrow()
    end
end

struct Spot
    file::String
    line::Int
end

struct Marks
    spots::Vector{Spot}
    share::Float64
    note::Union{String,Nothing}
end

@testset "a message is its size, its name and its fields, counted in bytes" begin
    @test Messages.encode_message("hi") == "8\ns2\nhi{0\n"
    @test Messages.encode_message("hi", "a" => "é") == "17\ns2\nhi{1\ns1\nas2\né"
end

@testset "every kind of value can be sent" begin
    bytes = Messages.encode_message(
        "all",
        "texts" => Any["", "a\n\0b", SubString("xyz", 2), :name],
        "numbers" => Any[-3, Int32(7), 0.25],
        "flags" => [true, false],
        "none" => nothing,
        "inner" => Record("empty" => Record()),
    )
    name, fields = only(from_julia(bytes))
    @test name == "all"
    @test fields["texts"] == ["", "a\n\0b", "yz", "name"]
    @test fields["numbers"] == [-3, 7, 0.25]
    @test all(fields["flags"] .=== [true, false])
    @test fields["none"] === nothing
    @test fields["inner"] == Dict("empty" => Dict())
end

@testset "any other value is refused" begin
    @test_throws ArgumentError("A message cannot hold a Char.") Messages.encode_message("bad", "letter" => 'x')
end

@testset "every kind of value can be read" begin
    message = received("all"; text = "𝔸\n\0.", whole = -3, real = 0.5, yes = true, none = nothing, list = [(a = [],)])
    @test message.name == "all"
    @test message.fields["text"] == "𝔸\n\0."
    @test message.fields["whole"] === -3
    @test message.fields["real"] === 0.5
    @test message.fields["yes"] === true
    @test message.fields["none"] === nothing
    @test message.fields["list"] == [Dict("a" => [])]
end

@testset "a stream that ends, even within a message, gives nothing" begin
    bytes = codeunits(to_julia("cut"; text = "abc"))
    @test all(count -> Messages.read_message(IOBuffer(bytes[1:count])) === nothing, 0:length(bytes)-1)
end

@testset "the message after $(repr(spoilt)) is still read" for spoilt in ["", "x?\xff", "1.5i\xff", "{\xffas\xff"]
    stream = IOBuffer(spoilt * "\xfe\xff" * to_julia("next"))
    @test_throws BadMessage Messages.read_message(stream)
    @test Messages.read_message(stream).name == "next"
end

@testset "a struct is made from the fields of its names" begin
    marks = Messages.decode(Marks, received("mark"; share = 1, spots = [(line = 3, file = "a.jl")]))
    @test marks.spots == [Spot("a.jl", 3)]
    @test marks.share === 1.0
    @test marks.note === nothing
end

@testset "a refusal names the message and the field" begin
    fault(; fields...) = refusal(() -> Messages.decode(Marks, received("mark"; fields...)))
    start = "In the message “mark” from Trefoil, the field "
    @test fault(spots = []) == start * "“share” is missing."
    @test fault(spots = [], share = 1, other = 1) == start * "“other” is unknown."
    @test fault(spots = [], share = 1, note = true) == start * "“note” is of type Bool, not String."
    @test fault(spots = [(file = "a", line = "3")], share = 1) ==
          start * "“spots.0.line” is of type String, not $Int."
end

repeated(text::String, times::Int) = text^times

@testset "a function is given the fields that its arguments are named for" begin
    @test Messages.call_with(repeated, received("repeat"; times = 2, text = "ab")) == "abab"
    @test_throws BadMessage Messages.call_with(repeated, received("repeat"; times = 2.5, text = "ab"))
end
