# One Pkg operation: julia pkg.jl <report file> <project> <verb> [<7 fields of a package>]...
# Only Pkg's public functions are used. A failure's message goes to the report file.

include("../stdlib.jl")
const Pkg = stdlib("Pkg", "44cfe95a-1eb2-52ea-b672-e2afdf69b78f")

const REPORT, PROJECT, VERB = ARGS
const SPEC_FIELDS = (:name, :uuid, :version, :rev, :url, :path, :subdir)

function package_specs()
    specs = Pkg.Types.PackageSpec[]
    for values in Iterators.partition(ARGS[4:end], length(SPEC_FIELDS))
        given = [field => String(value) for (field, value) in zip(SPEC_FIELDS, values) if !isempty(value)]
        push!(specs, Pkg.PackageSpec(; given...))
    end
    return specs
end

function add_registry(source)
    field = isdir(source) ? :path : occursin(r"[/:]", source) ? :url : :name
    Pkg.Registry.add(Pkg.RegistrySpec(; field => source))
end

"Prints how long each named package takes to load in a Julia of its own."
function report_load_times(names)
    probe = "name = Symbol(ARGS[1]); seconds = @elapsed Core.eval(Main, :(using \$name)); println(\"\\nloaded in \", seconds)"
    open(REPORT, "w") do report
        for (index, name) in enumerate(names)
            println("[$index/$(length(names))] Loading $name")
            command = `$(Base.julia_cmd()) --startup-file=no --project=$PROJECT -e $probe $name`
            # The first run may precompile.
            loads = success(pipeline(command; stderr = stderr))
            println(report, name, ' ', loads ? match(r"^loaded in (\S+)"m, read(command, String))[1] : "failed")
        end
    end
end

function perform()
    VERB == "load-times" && return report_load_times(ARGS[4:end])
    VERB == "add-registry" && return add_registry(ARGS[4])
    VERB == "update-registries" && return Pkg.Registry.update()
    Pkg.activate(PROJECT)
    action = getfield(Pkg, Symbol(VERB))
    specs = package_specs()
    isempty(specs) ? action() : action(specs)
end

try
    perform()
catch problem
    message = sprint(showerror, problem)
    write(REPORT, message)
    println(stderr, "ERROR: ", message)
    exit(1)
end
