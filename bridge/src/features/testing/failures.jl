# Reads the text, the place and the compared values out of a result that did not pass.

"Whether it is an error outside any `@test`."
is_outside(result) = result isa Test.Error && result.test_type === :nontest_error

function text_of(value)
    try
        # Julia 1.10 keeps an error's trace with the terminal's colours in it.
        return first(replace(Base.invokelatest(sprint, show, value), r"\e\[[\d;]*m" => ""), MAX_TEXT)
    catch
        return string(typeof(value), " (showing it failed)")
    end
end

function compared_in(code)
    if Meta.isexpr(code, :comparison, 3)
        left, operator, right = code.args
        operator in (:(==), :≈, :(===)) && return Any[left, right]
    elseif Meta.isexpr(code, :call, 3)
        operator, left, right = code.args
        operator in (:(==), :≈, :(===), :isequal, :isapprox) && return Any[left, right]
    end
    return Any[]
end

side_text(side) = side isa Union{AbstractString,Expr,Symbol} ? first(string(side), MAX_TEXT) : text_of(side)

"The two values of a failed comparison, or none."
function sides_of(result)
    result isa Test.Fail && result.test_type === :test || return String[]
    # Newer Julias keep only their text.
    is_text = result.data isa String && sizeof(result.data) < MAX_TEXT
    comparison = is_text ? Meta.parse(result.data; raise = false) : result.data
    return String[side_text(side) for side in compared_in(comparison)]
end

"Julia places an error outside any `@test` at its test set. The trace in its `text` knows better."
function place_of(result, text::String)
    source = hasproperty(result, :source) ? result.source : nothing
    place = source isa LineNumberNode ? Place(source) : NOWHERE
    is_outside(result) || return place
    loading = match(r"in expression starting at (?<file>.+):(?<line>\d+)", text)
    loading === nothing || return Place(loading[:file], parse(Int, loading[:line]))
    in_file = Regex("[\\\\/]\\Q" * basename(place.file) * "\\E:(?<line>\\d+)")
    trace = last(split(text, "Stacktrace:"; limit = 2))
    frame = match(in_file, trace)
    frame === nothing && return place
    # Where Julia 1.12 interprets top-level code, it lists the macros in it from the outside in.
    macros = match(r"\] top-level scope\n.*(?:\n.*\] macro expansion\n.*)+", trace)
    if macros !== nothing && macros.offset < frame.offset < macros.offset + sizeof(macros.match)
        frame = last(collect(eachmatch(in_file, macros.match)))
    end
    return Place(place.file, parse(Int, frame[:line]))
end
