# Loads Revise from the shared environment. The project is off the load path meanwhile, since its
# manifest could point Revise, or anything that Revise needs, at any code.
function load_revise(shared::String)
    load_path = copy(LOAD_PATH)
    try
        copy!(LOAD_PATH, [shared, "@stdlib"])
        Base.require(Base.PkgId(Base.UUID("295af30f-e4ad-537b-8983-00126c2a3abe"), "Revise"))
    catch problem
        println(stderr, "Trefoil could not load Revise: ", Base.invokelatest(sprint, showerror, problem))
    finally
        copy!(LOAD_PATH, load_path)
    end
end
