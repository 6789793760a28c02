ENV["LAB"] = "1"
try
    @eval using Dates
catch problem
    @warn "startup.jl could not load Dates" problem
end
