# Serves notebooks from the working folder. The server itself takes nothing from the project.

include("../../jobs/job.jl")

"IJulia starts Jupyter outside this terminal's reach, so nothing would end it with this process."
function end_with_this_process(server)
    atexit(() -> kill(server))
    Sys.iswindows() && return nothing
    # Its input closes however this process ends, also by SIGKILL. Writing a line to it calls it off.
    return open(detach(`sh -c 'read line || kill "$0"' $(getpid(server))`), "w")
end

function serve_jupyter(jupyterlab)
    # Without `verbose`, IJulia throws away Jupyter's log, which holds the address.
    can_log = hasmethod(jupyterlab, Tuple{}, (:verbose,))
    can_log || println("This IJulia is too old to show Jupyter's address. Update the environment @ijulia.")
    server = jupyterlab(; dir = pwd(), detached = true, (can_log ? (verbose = true,) : ())...)
    watcher = end_with_this_process(server)
    try
        wait(server)
    catch problem
        problem isa InterruptException || rethrow()
        kill(server)
        wait(server)
    end
    watcher === nothing || println(watcher)
    exit(server.exitcode)
end

function serve_notebooks(package::String, environment::String, project::String)
    # A server may last until Trefoil is killed, which would leave the folder behind.
    Job.remove_folder()
    # For the Julias that run the notebooks' code. IJulia's kernel must find IJulia too.
    ENV["JULIA_PROJECT"] = project
    ENV["JULIA_LOAD_PATH"] = join(["@", environment, "@v#.#", "@stdlib"], Sys.iswindows() ? ';' : ':')
    copy!(LOAD_PATH, [environment, "@stdlib"])
    Base.exit_on_sigint(false)
    Core.eval(Main, :(import $(Symbol(package))))
    Core.eval(Main, package == "Pluto" ? :(Pluto.run()) : :(serve_jupyter(IJulia.jupyterlab)))
end

Job.perform(serve_notebooks)
