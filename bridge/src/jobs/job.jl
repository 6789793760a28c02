# What every job's script begins with. Its one argument is a folder, which holds Trefoil's request and takes its
# reports. main/julia/jobs/script.ts is the other side.
module Job

# Each function runs a few times, so compiling it well would only delay the job.
Base.Experimental.@optlevel 0

include("../messages.jl")

# Taken out of ARGS, since a job may run the user's code.
const FOLDER = pop!(ARGS)

"Calls `handler` with the request's fields, which its arguments are named for."
perform(handler) = call_with(handler, open(read_message, joinpath(FOLDER, "request")))

"As `perform`, but a failure is reported, and ends Julia without a trace."
function attempt(handler)
    try
        perform(handler)
    catch problem
        reason = Base.invokelatest(sprint, showerror, problem)
        report("failed", "reason" => reason)
        println(stderr, "ERROR: ", reason)
        exit(1)
    end
end

"Writes a message at once, so that it counts even if Julia then ends."
function report(name::String, @nospecialize(fields...))
    file = open(joinpath(FOLDER, "report"), "a")
    write(file, encode_message(name, fields...))
    close(file)
end

"For a job that has read its request, and will report nothing."
function remove_folder()
    foreach(name -> rm(joinpath(FOLDER, name)), ("request", "report"))
    rm(FOLDER)
end

"For the user's code, where nobody is there to answer a question."
close_input() = redirect_stdin(open(Sys.iswindows() ? "NUL" : "/dev/null"))

end
