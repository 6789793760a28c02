# Builds a system image. It starts in no project, so that PackageCompiler comes from the shared environment.

include("../../jobs/job.jl")
import PackageCompiler

Job.perform() do project::String, image::String, packages::Vector{String}
    PackageCompiler.create_sysimage(Symbol.(packages); project = project, sysimage_path = image)
end
