"Writes a plan into `folder`. What is not given is as for a whole run of no tests."
function write_plan(folder; given...)
    lists = (:arguments, :files, :items, :setups, :chosen_files, :chosen, :skipped, :written, :by_macro, :by_function)
    plan = Dict{Symbol,Any}(name => [] for name in lists)
    merge!(plan, Dict(:title => "All", :folder => folder, :is_whole => true), Dict(given))
    write(joinpath(folder, "plan"), to_julia("plan"; plan...))
end
