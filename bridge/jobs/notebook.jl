# julia notebook.jl <"Pluto" or "IJulia"> <its environment> <the project>
# Serves notebooks from the working folder. The server itself takes nothing from the project.

const NAME, ENVIRONMENT, PROJECT = ARGS
empty!(ARGS)

# For the Julias that run the notebooks' code. IJulia's kernel must find IJulia too.
ENV["JULIA_PROJECT"] = PROJECT
ENV["JULIA_LOAD_PATH"] = join(["@", ENVIRONMENT, "@v#.#", "@stdlib"], Sys.iswindows() ? ';' : ':')
copy!(LOAD_PATH, [ENVIRONMENT, "@stdlib"])
Base.exit_on_sigint(false)

if NAME == "Pluto"
    import Pluto
    Pluto.run()
else
    import IJulia
    IJulia.jupyterlab(; dir = pwd())
end
