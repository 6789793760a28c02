# The formatter's process. Its load path is a shared environment, never a project.

include("../../helper/serve.jl")

# Its names are read with `Core.eval`: from 1.12, a running function may not see those of a package that it loaded.
function with_julia_formatter(formatter, text, configuration, path)
    mktempdir() do scratch
        # Only `format` reads the configuration, and it looks for that above the file. Its `ignore`
        # is matched against the file's whole path, so the copy's path ends in the real one.
        copy_of(original) = joinpath(scratch, splitpath(original)[2:end]...)
        is_saved = endswith(path, ".jl") && isabspath(path)
        file = copy_of(is_saved ? path : abspath(dirname(something(configuration, "")), "source.jl"))
        mkpath(dirname(file))
        configuration === nothing || cp(configuration, copy_of(configuration); follow_symlinks = true)
        write(file, text)
        # It leaves out an ignored folder only as it walks into it.
        target = configuration === nothing ? file : copy_of(dirname(configuration))
        Base.invokelatest(Core.eval(formatter, :format), target)
        read(file, String)
    end
end

"Formats with Runic or JuliaFormatter. `configuration` is the path of the latter's settings, if there are any."
function format(package::String, text::String, path::String, configuration::Union{String,Nothing})
    formatter = Base.require(Main, Symbol(package))
    package == "Runic" && return Record("text" => Base.invokelatest(Core.eval(formatter, :format_string), text))
    return Record("text" => with_julia_formatter(formatter, text, configuration, path))
end

# Whatever the package prints must not be taken for an answer.
const REPLIES = fdio(Base.cconvert(Cint, Libc.dup(RawFD(1))))
redirect_stdout(stderr)
serve(question -> question == "format" ? format : refuse_question(question), REPLIES)
