# The files that the debugger knows, and the definitions of methods in them.

mutable struct Definition
    # With any macros that stand before it, but not its docstring.
    code::Expr
    # The function itself.
    bare::Expr
    # The struct whose inner constructor it is.
    owner::Union{Nothing,Symbol}
    lines::Dict{Int,Int}
    # What matching.jl has last found for it.
    match::Any
end

callee_of(definition::Definition) = call_in(definition.bare.args[1]).args[1]
name_of(definition::Definition) = name_of(callee_of(definition))

mutable struct Source
    # As the editor spells it.
    path::String
    text::String
    # It came from the editor, where it may not be saved.
    is_given::Bool
    definitions::Vector{Definition}
    # As in `add_lines!`, for what is outside those definitions.
    other_lines::Dict{Int,Int}
    # Of those, the ones that stop only in some cases, and why.
    doubts::Dict{Int,String}
    problem::Union{Nothing,String}
end

const SOURCES = Dict{String,Source}()
const REAL_PATHS = Dict{Symbol,String}()

"One name for a file, however a method or the editor spells it. An untitled document has only its title."
function real_path(file::Symbol)
    return get!(REAL_PATHS, file) do
        path = file_on_disk(file)
        isabspath(path) && isfile(path) ? realpath(path) : path
    end
end

function is_users_path(path::String)
    (startswith(path, "REPL[") || path == "none" || Bridge.call_lazily("traces.jl", :is_own_file, path)::Bool) && return false
    isabspath(path) || return haskey(SOURCES, path)
    return !any(folder -> startswith(path, folder), library_folders())
end

function library_folders()
    folders = String[dirname(BASE_FOLDER[]); Sys.STDLIB; joinpath.(DEPOT_PATH, "packages")]
    return String[joinpath(real_folder(folder), "") for folder in folders]
end

const REAL_FOLDERS = Dict{String,String}()
real_folder(folder::String) = get!(() -> isdir(folder) ? realpath(folder) : folder, REAL_FOLDERS, folder)

is_docstring(code) = isexpr(code, :macrocall, 4) && name_of(code.args[1]) === Symbol("@doc")

"What stands after any macros."
unwrapped(code) = isexpr(code, :macrocall) && length(code.args) > 2 ? unwrapped(code.args[end]) : code

function is_definition(code)
    bare = unwrapped(code)
    is_evaluated = isexpr(code, :macrocall) && name_of(code.args[1]) === Symbol("@eval")
    return is_named_function(bare) && !is_evaluated || isexpr(bare, (:struct, :macro, :abstract, :primitive))
end

const MADE_BY_CODE = "It is armed when the code that makes this function is next run."
const QUOTED = "This line is quoted, or a macro rewrites it, so it cannot be stopped at."
const IN_A_MACRO = "A macro’s own code runs before the program does, and cannot be stopped in."

function add_doubts!(doubts::Dict{Int,String}, code)
    code isa Expr || return nothing
    is_quoted = code.head === :quote || isexpr(code, :macrocall) && name_of(code.args[1]) === Symbol("@eval")
    if is_quoted || is_function(code)
        foreach(line -> doubts[line] = is_quoted ? QUOTED : MADE_BY_CODE, values(add_lines!(Dict{Int,Int}(), code)))
    end
    is_quoted || foreach(part -> add_doubts!(doubts, part), code.args)
    return nothing
end

function add_definitions!(source::Source, code, line::Int, owner)
    bare = unwrapped(code)
    if is_docstring(code)
        add_definitions!(source, code.args[4], 0, owner)
    elseif is_named_function(bare) && is_definition(code)
        push!(source.definitions, Definition(code, bare, owner, add_lines!(Dict{Int,Int}(), bare), nothing))
    elseif isexpr(bare, :struct)
        add_definitions!(source, bare.args[3], 0, name_of(isexpr(bare.args[2], :<:) ? bare.args[2].args[1] : bare.args[2]))
    elseif isexpr(code, (:toplevel, :block, :module, :if, :elseif)) || bare !== code && isexpr(bare, :if)
        isexpr(bare, (:if, :block)) && line > 0 && owner === nothing && (source.other_lines[line] = line)
        line = 0
        for part in bare.args
            part isa LineNumberNode ? (line = part.line) : add_definitions!(source, part, line, owner)
        end
    elseif isexpr(bare, :macro, 2)
        lines = add_lines!(Dict{Int,Int}(), bare)
        merge!(source.other_lines, lines)
        foreach(line -> source.doubts[line] = IN_A_MACRO, values(lines))
    elseif isexpr(code, (:error, :incomplete))
        source.problem = "This file has a syntax error."
    elseif owner === nothing && !is_definition(code) && !isexpr(code, (:using, :import, :export, :public))
        add_lines!(source.other_lines, code)
        add_doubts!(source.doubts, code)
        line > 0 && (source.other_lines[line] = line)
    end
    return nothing
end

function parsed_file(text::String, path::String)
    text = startswith(text, '\ufeff') ? text[4:end] : text
    return something(Base.parse_input_line(text; filename = path), Expr(:toplevel))
end

"Reads a file, from the editor's text where that is given."
function read_source(path::String, given::Union{Nothing,String})
    key = real_path(Symbol(path))
    known = get(SOURCES, key, nothing)
    text = given !== nothing ? given : isfile(key) ? read(key, String) : ""
    is_known = known !== nothing && known.text == text
    source = is_known ? known : Source(path, text, false, Definition[], Dict{Int,Int}(), Dict{Int,String}(), nothing)
    source.is_given = given !== nothing
    source === known && return known
    add_definitions!(source, parsed_file(text, path), 0, nothing)
    # Those that the edit has left alone need not be compiled again.
    before = known === nothing ? Definition[] : known.definitions
    for (index, definition) in enumerate(source.definitions), earlier in before
        earlier.lines == definition.lines && earlier.code == definition.code && (source.definitions[index] = earlier)
    end
    return SOURCES[key] = source
end

function source_of(method::Method)
    key = real_path(method.file)
    known = get(SOURCES, key, nothing)
    return known !== nothing && known.is_given ? known : read_source(known === nothing ? key : known.path, nothing)
end
