# julia reproduce.jl <report file> <script or ""> <package>...
# Runs the script, or else loads the packages. The message of a failure goes to the report file.
let (report, script) = ARGS, names = ARGS[3:end]
    empty!(ARGS)
    redirect_stdin(open(Sys.iswindows() ? "NUL" : "/dev/null"))
    try
        if isempty(script)
            foreach(name -> (println("Loading ", name); Core.eval(Main, :(using $(Symbol(name))))), names)
        else
            Core.eval(Base, :(PROGRAM_FILE = $script))
            Base.include(Main, script)
        end
    catch problem
        message = Base.invokelatest(sprint, showerror, problem)
        write(report, message)
        println(stderr, "ERROR: ", message)
        exit(1)
    end
end
