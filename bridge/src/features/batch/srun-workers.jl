# Starts one Distributed worker for each task of the Slurm allocation, in the active project.
# The module is bound to no name, so Main stays as it was.
Core.eval(Module(:SrunWorkers), quote
    import Distributed

    struct Srun <: Distributed.ClusterManager end

    function Distributed.launch(::Srun, settings::Dict, launched::Array, ready::Condition)
        # SLURM_CPU_BIND describes the step that this process is in. Steps share CPUs only if told to.
        variables = Dict(pair for pair in ENV if !startswith(pair[1], "SLURM_CPU_BIND"))
        variables["SLURM_OVERLAP"] = "1"
        haskey(ENV, "SLURM_CPUS_PER_TASK") && (variables["SRUN_CPUS_PER_TASK"] = ENV["SLURM_CPUS_PER_TASK"])
        count = parse(Int, get(ENV, "SLURM_NTASKS", "1"))
        # On one node, nothing need be open to the network.
        bind = get(ENV, "SLURM_JOB_NUM_NODES", "") == "1" ? ["--bind-to=127.0.0.1"] : String[]
        julia = String[Base.julia_cmd().exec..., settings[:exeflags].exec..., bind..., "--worker"]
        command = Cmd(String["srun", "--ntasks=" * string(count), julia...])
        srun = open(detach(setenv(command, variables; dir = pwd())), "r+")
        # srun hands its input to every task, which keeps the cookie out of the process list.
        println(srun, Distributed.cluster_cookie())
        while count > 0
            eof(srun) && error("srun ended before all workers had started.")
            line = readline(srun)
            address = match(r"julia_worker:(\d+)#(\S+)", line)
            if address === nothing
                println(line)
                continue
            end
            worker = Distributed.WorkerConfig()
            worker.port, worker.host = parse(Int, address[1]), address[2]
            push!(launched, worker)
            notify(ready)
            count -= 1
        end
        @async foreach(println, eachline(srun))
    end

    Distributed.manage(::Srun, ::Integer, ::Distributed.WorkerConfig, ::Symbol) = nothing

    project_flag = "--project=" * something(Base.active_project(), "")
    Base.invokelatest(Distributed.addprocs, Srun(); exeflags = Cmd([project_flag]))
end)
