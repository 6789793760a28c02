# Tells the bridge's frames in a stack trace from the user's.

is_own_frame(frame) = is_own_file(String(frame.file)) || is_followed_include(frame)

# The debugger passes a function of its own to Julia's `include`.
is_followed_include(frame) = frame.func === :include_string && occursin("FileFollower", frame_signature(frame))

# An image is made from a copy of the bridge, and scripts such as the test runner are beside the boot.jl of the original.
function is_own_file(path::String)
    startswith(path, joinpath(dirname(FOLDER), "")) && return true
    return occursin("bridge", path) && any(file -> endswith(file, "boot.jl") && startswith(path, dirname(file)), loaded_by_flag())
end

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

# Where Julia 1.12 interprets top-level code, it lists the macros in it from the outside in.
function innermost_first!(frames)
    for first in length(frames):-1:1
        last = first
        is_top_level = frames[first].func === Symbol("top-level scope")
        while is_top_level && last < length(frames) && frames[last + 1].func === Symbol("macro expansion")
            last += 1
        end
        reverse!(frames, first, last)
    end
    return frames
end
