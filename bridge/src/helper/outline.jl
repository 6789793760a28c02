# Splits source text into top-level statements with Julia's own parser, descending into modules.
# Positions are 1-based byte indices here, and 0-based byte offsets in the answer.

include("syntax.jl")
include("includes.jl")

const TRIVIA = r"\G(?:[\s;]++|(#=(?:[^#=]++|(?1)|#(?!=)|=(?!#))*+=#)|#(?!=)[^\n]*+)*+"
const MODULE_HEADER = r"\b(?:bare)?module\s+(?<name>var\"[^\"]*\"|[^\s#;]+)"
const END_KEYWORD = r"\Gend(?![\w!])"
const COMMENT_LINE = r"\n[ \t]*+#"
const CONTINUATION = r"\G(?:[\s)\]}#]|(?:end|else|elseif|catch|finally)(?![\w!]))"

after(found::RegexMatch) = found.offset + sizeof(found.match)

skip_trivia(text, at) = at > sizeof(text) ? at : after(match(TRIVIA, text, at))

parse_at(text, at; greedy = true) = Meta.parse(text, at; greedy = greedy, raise = false, depwarn = false)

"The name of the module that a statement defines, under any docstring or macros."
function defined_module(parsed)
    while parsed isa Expr && parsed.head === :macrocall
        parsed = parsed.args[end]
    end
    parsed isa Expr && parsed.head === :module || return nothing
    name = parsed.args[end-1]
    return name isa Symbol ? string(name) : nothing
end

function skip_docstring(text, at)
    codeunit(text, at) == UInt8('"') || return at
    parsed, next = parse_at(text, at; greedy = false)
    return is_broken(parsed) ? at : skip_trivia(text, next)
end

"Where the parser gave up. From 1.10 the error says so itself, and parsing runs on past it."
function error_position(parsed, start, next)
    parsed.head === :incomplete && return start
    diagnostic = first_diagnostic(parsed.args[1])
    return max(start, diagnostic === nothing ? next - 1 : diagnostic.first_byte)
end

# The parser of 1.10 and 1.11 also takes the comment lines after a statement, and those may start a cell.
function without_later_comments(source)
    line = match(COMMENT_LINE, source)
    while line !== nothing
        if skip_trivia(source, line.offset) > sizeof(source)
            # The line may be the end of a string.
            own = source[1:line.offset]
            is_broken(parse_at(own, 1)[1]) || return own
        end
        line = match(COMMENT_LINE, source, after(line))
    end
    return source
end

function indentation_at(text, at)
    width = 0
    while at - width > 1 && codeunit(text, at - width - 1) != UInt8('\n')
        width += 1
    end
    return width
end

"A broken statement reaches to the next line that starts something new at its indentation."
function end_of_broken(text, start, from)
    line_start = Regex("\n[ \t]{0,$(indentation_at(text, start))}+")
    at = from
    while at <= sizeof(text)
        found = match(line_start, text, thisind(text, at))
        found === nothing && break
        at = after(found)
        at > sizeof(text) && break
        match(CONTINUATION, text, at) === nothing && return found.offset
        # The `end` of an enclosing module is not part of it.
        is_outdented = sizeof(found.match) - 1 < indentation_at(text, start)
        is_outdented && match(END_KEYWORD, text, at) !== nothing && return found.offset
    end
    return sizeof(text) + 1
end

statement_record(start, stop, details...) = Record("start" => start - 1, "end" => stop - 1, details...)

module_detail(name, body) = "module" => Record("name" => name, "body" => body)

"The statements of a module that parsed whole; none if its lines cannot be taken apart."
function whole_module_body(text, name, start, stop)
    header = match(MODULE_HEADER, text, start)
    # The docstring may mention the module too. The real header is the one that parses to its end.
    while header !== nothing && header.offset < stop
        parsed, next = parse_at(text, header.offset)
        if next == stop && defined_module(parsed) == name
            body, body_stop, intact = statements(text, after(header), true)
            return intact && body_stop <= stop ? body : Any[]
        end
        header = match(MODULE_HEADER, text, after(header))
    end
    return Any[]
end

function broken_statement(text, start, parsed, next)
    error_at = error_position(parsed, start, next)
    code_start = skip_docstring(text, start)
    header = code_start > sizeof(text) ? nothing : match(MODULE_HEADER, text, code_start)
    details = ("errorAt" => error_at - 1, "error" => error_message(parsed))
    if header !== nothing && header.offset == code_start
        # One mistake must not make the rest of its module unrunnable.
        body, stop, _ = statements(text, after(header), true)
        return statement_record(start, stop, details..., module_detail(header[:name], body)), stop
    end
    stop = end_of_broken(text, start, max(error_at, code_start))
    return statement_record(start, stop, details...), stop
end

function whole_statement(text, start, parsed, next)
    name, source = defined_module(parsed), without_later_comments(text[start:prevind(text, next)])
    stop = start + sizeof(source)
    if name !== nothing
        return statement_record(start, stop, module_detail(name, whole_module_body(text, name, start, next)))
    end
    paths = included_paths(parsed, source)
    return isempty(paths) ? statement_record(start, stop) : statement_record(start, stop, "includes" => paths)
end

"Statements from `at` on, the position after them, and whether all of them parsed."
function statements(text, at, in_module)
    found = Any[]
    intact = true
    while true
        start = skip_trivia(text, at)
        start > sizeof(text) && return found, start, intact
        in_module && match(END_KEYWORD, text, start) !== nothing && return found, start + 3, intact
        parsed, at = parse_at(text, start)
        if is_broken(parsed)
            intact = false
            statement, at = broken_statement(text, start, parsed, at)
        else
            statement = whole_statement(text, start, parsed, at)
        end
        push!(found, statement)
        at = max(at, nextind(text, start))
    end
end

outline(text::String) = Record("statements" => first(statements(text, 1, false)))

"The outline of a text that has a syntax error, and else no statements."
syntax(text::String) = parses(text) ? Record("statements" => Any[]) : outline(text)
