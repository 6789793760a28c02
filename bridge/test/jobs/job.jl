"Runs `code` as a job's script, and gives how it ended, with its `reports`."
function run_job(code; request...)
    mktempdir() do folder
        write(joinpath(folder, "request"), to_julia("job"; request...))
        write(joinpath(folder, "report"), "")
        script = "include($(repr(source("jobs/job.jl")))); $code"
        ending = run_julia(`-e $script $folder`)
        return (; ending..., reports = from_julia(read(joinpath(folder, "report"), String)))
    end
end

@testset "reports outlast a failure, which is reported too" begin
    job = run_job("""
        Job.attempt() do name::String
            Job.report("seen", "name" => name, "arguments" => ARGS)
            error("no good")
        end"""; name = "a \"b\"\n")
    @test job.reports == [
        "seen" => Dict("name" => "a \"b\"\n", "arguments" => []),
        "failed" => Dict("reason" => "no good"),
    ]
    @test (job.code, strip(job.errors)) == (1, "ERROR: no good")
end

@testset "a request that does not fit starts no work" begin
    job = run_job("Job.attempt((name::String,) -> print(name))"; name = 1)
    @test (job.code, job.output) == (1, "")
    @test occursin("the field “name” is of type", only(job.reports).second["reason"])
end
