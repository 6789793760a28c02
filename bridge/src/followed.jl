# `include` and `eval` for the user's code. Where the debugger follows the running command, it follows these too.

follower() = get(task_local_storage(), :trefoil_follower, nothing)

include_users(parent::Module, path::String) =
    follower() === nothing ? Base.include(parent, path) : Base.invokelatest(follower().include, parent, path)

eval_users(parent::Module, code::Expr) =
    Core.eval(parent, follower() === nothing ? code : Base.invokelatest(follower().transform, code))
