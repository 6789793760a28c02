# The process that finds what Julia's lowering rejects. Lowering is slow, so the helper that answers
# Ctrl+Enter does none. It runs no user code: see macros.jl.

@nospecialize

include("../../../helper/serve.jl")
include("../../../helper/syntax.jl")
include("macros.jl")
include("statements.jl")
include("rejections.jl")

const MAX_REJECTIONS = 20

"What lowering says against `text`. Nothing if it does not parse, since a stray `end` changes what comes before it."
function lowering(text::String)
    parsed, found = parse_whole(text), Any[]
    has_syntax_error(parsed) && return Record("rejected" => found)
    statements = statements_of(parsed)
    for (index, statement) in enumerate(statements)
        following = index < length(statements) ? statements[index+1].line : 0
        add_rejections!(found, statement, following)
        length(found) >= MAX_REJECTIONS && break
    end
    return Record("rejected" => found)
end

serve(question -> question == "lowering" ? lowering : refuse_question(question), stdout)
