# Answers questions over standard input and output, with the `answer` of the file that includes this.

include("../wire.jl")

function serve(replies = stdout)
    # A site's wrapper may have printed anything before Julia started. Trefoil reads from here on.
    write(replies, END_OF_MESSAGE, END_OF_FIELD, END_OF_MESSAGE, END_OF_FIELD)
    while true
        message = read_message(stdin)
        message === nothing && return
        reply = try
            Any["ok", answer(message[1], message[2])]
        catch problem
            Any["failed", sprint(showerror, problem)]
        end
        write(replies, encode_message(reply))
        flush(replies)
    end
end
