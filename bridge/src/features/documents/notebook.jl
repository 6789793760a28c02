# julia notebook.jl <"Pluto" or "IJulia"> <its environment> <the project>
# Serves notebooks from the working folder. The server itself takes nothing from the project.

const NAME, ENVIRONMENT, PROJECT = ARGS
empty!(ARGS)

# For the Julias that run the notebooks' code. IJulia's kernel must find IJulia too.
ENV["JULIA_PROJECT"] = PROJECT
ENV["JULIA_LOAD_PATH"] = join(["@", ENVIRONMENT, "@v#.#", "@stdlib"], Sys.iswindows() ? ';' : ':')
copy!(LOAD_PATH, [ENVIRONMENT, "@stdlib"])
Base.exit_on_sigint(false)

# IJulia starts Jupyter outside this terminal's reach, so nothing would end it with this process.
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

if NAME == "Pluto"
    import Pluto
    Pluto.run()
else
    import IJulia
    serve_jupyter(IJulia.jupyterlab)
end
