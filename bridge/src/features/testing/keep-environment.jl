# Passed with -L in place of boot.jl. It keeps the environment that Pkg.test has built, and runs no test.

Base.include(Main, "started-for-tests.jl") && let folder = ENV["TREFOIL_TESTS"], project = dirname(Base.active_project())
    # In a workspace it is the test folder itself, which lasts.
    isfile(joinpath(project, "runtests.jl")) || cp(project, joinpath(folder, "test-environment"))
    touch(joinpath(folder, "kept"))
    # Or Pkg would say that the tests had passed.
    exit(1)
end
