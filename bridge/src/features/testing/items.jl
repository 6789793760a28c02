# Runs `@testitem`s, each in a module of its own, without any package for them.

const SETUP_MODULES = Dict{String,Module}()

macro_name(call::Expr) = string(Meta.isexpr(call.args[1], :.) ? call.args[1].args[end].value : call.args[1])

function find_macro(code, line::Int)
    code isa Expr || return nothing
    code.head === :macrocall && code.args[2] isa LineNumberNode && code.args[2].line == line &&
        startswith(macro_name(code), "@test") && return code
    for part in code.args
        found = find_macro(part, line)
        found === nothing || return found
    end
    return nothing
end

const PARSED = Dict{String,Any}()

function macro_at((file, line))
    parsed = get!(() -> Base.parse_input_line(replace(read(file, String), r"^\x{feff}" => ""); filename = file), PARSED, file)
    found = find_macro(parsed, line)
    found === nothing && error("$file could not be parsed up to line $line.")
    return found
end

# As `include` would: one statement at a time, with paths relative to the file.
evaluate_in(target::Module, file::String, body::Expr) =
    task_local_storage(() -> Core.eval(target, Expr(:toplevel, body.args...)), :SOURCE_PATH, file)

new_module(name::Symbol) = Core.eval(Main, Expr(:module, true, name, Expr(:block)))

# Test is reached as a value, since the environment may not list it.
function use_module(target::Module, used::Module)
    name = nameof(used)
    Core.eval(target, :(const $name = $used))
    Core.eval(target, Expr(:using, Expr(:., :., name)))
end

function apply_setup(target::Module, name::String)
    haskey(PLAN.setups, name) || error("There is no @testmodule or @testsnippet named $name.")
    place = PLAN.setups[name]
    call = macro_at(place)
    macro_name(call) == "@testsnippet" && return evaluate_in(target, place[1], call.args[end])
    shared = get!(SETUP_MODULES, name) do
        created = Core.eval(new_module(gensym()), Expr(:module, true, Symbol(name), Expr(:block)))
        evaluate_in(created, place[1], Meta.isexpr(call.args[end], :module) ? call.args[end].args[end] : call.args[end])
        created
    end
    use_module(target, shared)
end

function perform_item(call::Expr, file::String)
    options = Dict{Any,Any}(option.args[1] => option.args[2] for option in call.args[4:end-1] if Meta.isexpr(option, :(=)))
    target = new_module(gensym(:item))
    Core.eval(target, get(options, :skip, false)) === true && return Test.@test_skip false
    if get(options, :default_imports, true) !== false
        use_module(target, Test)
        isempty(PLAN.package) || Core.eval(target, Expr(:using, Expr(:., Symbol(PLAN.package))))
    end
    for name in get(options, :setup, Expr(:vect)).args
        apply_setup(target, string(name))
    end
    cd(() -> evaluate_in(target, file, call.args[end]), dirname(file))
end

function run_item(place::Place)
    file, line = place
    call = try
        macro_at(place)
    catch problem
        problem
    end
    # Expanded as if it were written where the item is.
    body = Expr(:block, Expr(:call, () -> call isa Expr ? perform_item(call, file) : throw(call)))
    name = call isa Expr && call.args[3] isa String ? call.args[3] : "$(basename(file)):$line"
    Core.eval(@__MODULE__, Expr(:macrocall, GlobalRef(Test, Symbol("@testset")), LineNumberNode(line, Symbol(file)), name, body))
end
