# Tells the bridge's frames in a stack trace from the user's.

is_own_frame(frame) = startswith(String(frame.file), joinpath(dirname(FOLDER), ""))

# What lies between the bridge and the code that it calls.
function is_passage(frame)
    name, file = String(frame.func), basename(String(frame.file))
    if occursin(r"^#?invoke|^kwcall$", name)
        return file in ("essentials.jl", "boot.jl", "Base_compiler.jl", "reflection.jl", "none")
    end
    name == "eval" && return file == "boot.jl"
    return name in ("macro expansion", "top-level scope") && file in ("timing.jl", "Profile.jl", "Allocs.jl")
end

# Each entry is a frame and its count, the innermost first.
function drop_own_frames!(entries)
    is_within = false
    for index in length(entries):-1:1
        frame = entries[index][1]
        is_within = is_own_frame(frame) || is_within && is_passage(frame)
        is_within && deleteat!(entries, index)
    end
    return nothing
end
