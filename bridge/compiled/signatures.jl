compile_signatures() = nothing
