# A `show` method may be slow, or open a viewer. So the editor gets a copy of what the REPL prints.

const PLAIN_CONTAINERS = Union{Array,BitArray,Dict,Set,Tuple,NamedTuple,Pair,AbstractRange,Complex,Rational}

# Whether only Julia's own code shows it, so that showing it again does no harm.
function is_plain_type(type)
    type isa Union && return is_plain_type(type.a) && is_plain_type(type.b)
    # The rest of a type's parameters are values, such as a count of dimensions.
    type isa Type || return true
    type isa DataType && (parentmodule(type) === Core || parentmodule(type) === Base) || return false
    type <: Union{Base.BitInteger,Base.IEEEFloat,Bool,Char,String,SubString{String},Symbol,Missing,Nothing} && return true
    type <: Base.TwicePrecision && return true
    type <: PLAIN_CONTAINERS || return false
    for index in 1:length(type.parameters)
        is_plain_type(type.parameters[index]) || return false
    end
    return true
end

struct Tee <: IO
    terminal::IO
    copy::IOBuffer
end

function Base.unsafe_write(tee::Tee, bytes::Ptr{UInt8}, count::UInt)
    unsafe_write(tee.copy, bytes, count)
    return latest(unsafe_write, tee.terminal, bytes, count)::Int
end

Base.write(tee::Tee, byte::UInt8) = (write(tee.copy, byte); latest(write, tee.terminal, byte)::Int)

# A number at the cut would read as a smaller one, so that goes too.
function result_text(buffer::IOBuffer)
    text = bounded_text(buffer)
    sizeof(text) < MAX_RESULT_BYTES && return text
    return latest(rstrip, in("0123456789.ef+-/"), text) * "… (over 100 kB: see the REPL)"
end

# Prints a response at the prompt, and returns its text. A value that went to Plots has none.
function print_and_keep(response)
    terminal, buffer = terminal_output(), bounded_buffer(MAX_RESULT_BYTES)
    rows, columns = latest(displaysize, terminal)
    try
        has_color = latest(get, terminal, :color, false)
        set_terminal_output(sized_context(Tee(terminal, buffer), rows::Int, columns::Int, :color, has_color))
        print_response(response, true)
    finally
        set_terminal_output(terminal)
    end
    # Without the codes with which the REPL sets its colour for answers.
    text, type = replace(result_text(buffer), r"^(\e\[[\d;]*m)+" => ""), typeof(response[1])
    occursin("Error showing value of type ", text) && return latest(string, type, " (showing it failed)")
    return text == "" ? String(nameof(type)) : String(rstrip(text, '\n'))
end

# With more rows than the terminal has. The stream is of the same type, so that `show` is compiled once.
function roomy_text(value)
    buffer = bounded_buffer(MAX_RESULT_BYTES)
    show_as_repl_does(sized_context(Tee(devnull, buffer), 44, 120, :limit, true), value)
    return result_text(buffer)
end

function print_and_send(id, response)
    is_plain = is_plain_type(typeof(response[1]))
    is_plain && send("value", "id" => id, "text" => latest(roomy_text, response[1]))
    text = print_and_keep(response)
    is_plain || send("value", "id" => id, "text" => text)
    latest(write, terminal_output(), "\n")
    return nothing
end
