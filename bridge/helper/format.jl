# The formatter's process. Its load path is a shared environment, never a project.

include("serve.jl")

# Its names are read with `Core.eval`: from 1.12, a running function may not see those of a package that it loaded.
function with_julia_formatter(formatter, text, configuration)
    mktempdir() do folder
        # Only `format` reads the configuration, and it looks for that beside the file.
        configuration == "" || cp(configuration, joinpath(folder, ".JuliaFormatter.toml"); follow_symlinks = true)
        file = joinpath(folder, "source.jl")
        write(file, text)
        Base.invokelatest(Core.eval(formatter, :format), file)
        read(file, String)
    end
end

# `argument` is the path of JuliaFormatter's configuration, a zero byte, and the text.
function answer(name, argument)
    configuration, text = String.(split(argument, '\0'; limit = 2))
    formatter = Base.require(Main, Symbol(name))
    name == "Runic" && return Base.invokelatest(Core.eval(formatter, :format_string), text)
    return with_julia_formatter(formatter, text, configuration)
end

# Whatever the package prints must not be taken for an answer.
const REPLIES = fdio(Base.cconvert(Cint, Libc.dup(RawFD(1))))
redirect_stdout(stderr)
serve(REPLIES)
