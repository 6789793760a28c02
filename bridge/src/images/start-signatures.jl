# What Julia would compile between its prompt and the first result, which only a terminal can bring about.
quote
    Tuple{typeof(peek),Base.TTY,Type{UInt8}}
    Tuple{typeof(sockets_module().connect),String}
    Tuple{typeof(sockets_module().uv_connectcb),Ptr{Nothing},Int32}
    Tuple{typeof(Core.kwcall),NamedTuple{(:keep,),Tuple{Bool}},typeof(readuntil),Base.PipeEndpoint,UInt8}
    Tuple{typeof(write),Base.PipeEndpoint,String}
    Tuple{typeof(getindex),fieldtype(REPL.LineEdit.MIState, :mode_state),Any}
    Tuple{typeof(haskey),typeof(Base.loaded_modules),Base.PkgId}
    Tuple{typeof(joinpath),String,String,String,String}
    Tuple{typeof(write),Base.TTY,String}
    Tuple{typeof(pwd)}
    Tuple{Type{Record},Any,Vararg{Any}}
    Tuple{Type{Message},String,Dict{String,Any}}
    Tuple{Type{Run},String,String,String,String,Bool,Bool,String,Union{Nothing,Tool},Union{Nothing,String}}
    Tuple{AroundDone,Any,Any,Any}
    Tuple{typeof(display),Any}
    Tuple{typeof(display_plot),Any,Any,Any}
    Tuple{typeof(pass_to_questions),Message}
    Tuple{typeof(display),PlotDisplay,Any}
end
