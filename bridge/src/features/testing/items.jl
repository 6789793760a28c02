# Runs `@testitem`s, each in a module of its own, without any package for them.

const SETUP_MODULES = Dict{String,Module}()

function macro_name(call::Expr)
    name = first(call.args)
    return string(Meta.isexpr(name, :.) ? last(name.args).value : name)
end

"The parts of a call such as `@testitem \"title\" option = value body`."
function item_parts(call::Expr)
    _, _, title = call.args
    return (title = title, options = call.args[4:end-1], body = last(call.args))
end

function find_macro(code, line::Int)
    code isa Expr || return nothing
    if code.head === :macrocall
        _, source = code.args
        source isa LineNumberNode && source.line == line && startswith(macro_name(code), "@test") && return code
    end
    for part in code.args
        found = find_macro(part, line)
        found === nothing || return found
    end
    return nothing
end

const PARSED = Dict{String,Any}()

function macro_at(place::Place)
    file, line = place.file, place.line
    parsed = get!(PARSED, file) do
        Base.parse_input_line(replace(read(file, String), r"^\x{feff}" => ""); filename = file)
    end
    found = find_macro(parsed, line)
    found === nothing && error("$file could not be parsed up to line $line.")
    return found
end

"As `include` would: one statement at a time, with paths relative to the file."
evaluate_in(target::Module, file::String, body::Expr) =
    task_local_storage(() -> eval_users(target, Expr(:toplevel, body.args...)), :SOURCE_PATH, file)

new_module(name::Symbol) = Core.eval(Main, Expr(:module, true, name, Expr(:block)))

# Test is reached as a value, since the environment may not list it.
function use_module(target::Module, used::Module)
    name = nameof(used)
    Core.eval(target, :(const $name = $used))
    Core.eval(target, Expr(:using, Expr(:., :., name)))
end

function apply_setup(target::Module, name::String)
    index = findlast(setup -> setup.name == name, PLAN.setups)
    index === nothing && error("There is no @testmodule or @testsnippet named $name.")
    place = PLAN.setups[index].place
    call = macro_at(place)
    body = last(call.args)
    macro_name(call) == "@testsnippet" && return evaluate_in(target, place.file, body)
    shared = get!(SETUP_MODULES, name) do
        created = Core.eval(new_module(gensym()), Expr(:module, true, Symbol(name), Expr(:block)))
        evaluate_in(created, place.file, Meta.isexpr(body, :module) ? last(body.args) : body)
        created
    end
    use_module(target, shared)
end

function perform_item(call::Expr, file::String)
    item = item_parts(call)
    options = Dict{Any,Any}(Pair(option.args...) for option in item.options if Meta.isexpr(option, :(=)))
    target = new_module(gensym(:item))
    Core.eval(target, get(options, :skip, false)) === true && return Test.@test_skip false
    if get(options, :default_imports, true) !== false
        use_module(target, Test)
        PLAN.package === nothing || Core.eval(target, Expr(:using, Expr(:., Symbol(PLAN.package))))
    end
    for name in get(options, :setup, Expr(:vect)).args
        apply_setup(target, string(name))
    end
    cd(() -> evaluate_in(target, file, item.body), dirname(file))
end

function run_item(place::Place)
    file, line = place.file, place.line
    call = try
        macro_at(place)
    catch problem
        problem
    end
    # Expanded as if it were written where the item is.
    body = Expr(:block, Expr(:call, () -> call isa Expr ? perform_item(call, file) : throw(call)))
    title = call isa Expr ? item_parts(call).title : nothing
    name = title isa String ? title : "$(basename(file)):$line"
    testset = GlobalRef(Test, Symbol("@testset"))
    Core.eval(@__MODULE__, Expr(:macrocall, testset, LineNumberNode(line, Symbol(file)), name, body))
end
