# Answers questions over standard input and output. main/julia/helper/helper-process.ts is the other side.

include("../messages.jl")

refuse_question(name::String) = throw(BadMessage("The message “$(name)” from Trefoil is unknown."))

# `handler_for(name)` gives the function that takes a question's fields and returns the `Record` of its answer.
function serve(handler_for, replies::IO)
    # A site's wrapper may have printed anything before Julia started. Trefoil reads from here on.
    write(replies, END_OF_MESSAGE, END_OF_TOKEN, END_OF_MESSAGE, END_OF_TOKEN)
    while true
        reply = try
            question = read_message(stdin)
            question === nothing && return nothing
            answer = call_with(handler_for(question.name), question)
            encode_message(question.name, answer.fields...)
        catch problem
            encode_message("failed", "reason" => sprint(showerror, problem))
        end
        write(replies, reply)
        flush(replies)
    end
end
