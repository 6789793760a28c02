# Answers the views' questions, each on a task of its own. main/julia/session/questions.ts is the other side.

const ASKED = Any[]
# Trefoil interrupts only a question that has taken longer than this.
const SLOW_NS = 200_000_000
const LINGER_SECONDS = 0.5

function forget()
    empty!(REMEMBERED)
    empty!(ASKED)
    return nothing
end

failure_text(problem) =
    problem isa Refusal ? problem.text : Base.invokelatest(Bridge.call_lazily, "errors.jl", :error_text, problem)

# An interrupt that finds no task to go to ends Julia. This one waits for any that is on its way.
function linger()
    try
        sleep(LINGER_SECONDS)
    catch
        Bridge.busy::Bool && Base.invokelatest(Bridge.interrupt_backend)
    end
    return nothing
end

# `entry` is a function of `file`, whose arguments are named for the `fields`.
struct Ask
    ticket::String
    file::String
    entry::String
    fields::Dict{String,Any}
end

struct Withdrawal
    ticket::String
end

function encoded_answer(ask::Ask)
    handler = entry_point(ask.file, ask.entry)
    answer = Base.invokelatest(Bridge.call_with, handler, Bridge.Message(ask.entry, ask.fields))
    return encode_long("answer", "ticket" => ask.ticket, "answer" => answer)
end

function answer(question::Question, ask::Ask)
    task_local_storage(:trefoil_question, question)
    began_at, reply = time_ns(), encode_message("dropped", "ticket" => ask.ticket)
    try
        Bridge.send("began", "ticket" => ask.ticket)
        encoded = encoded_answer(ask)
        is_wanted(question) && (reply = encoded)
    catch problem
        if problem isa InterruptException
            Bridge.busy::Bool && Base.invokelatest(Bridge.interrupt_backend)
        elseif is_wanted(question)
            reply = encode_message("refusal", "ticket" => ask.ticket, "reason" => Base.invokelatest(failure_text, problem))
        end
    end
    for index in length(ASKED):-1:1
        ASKED[index] === question && deleteat!(ASKED, index)
    end
    # After a command has begun, Trefoil no longer waits for this question.
    question.commands == Bridge.commands::Int || return nothing
    Bridge.send_encoded(reply)
    time_ns() - began_at > SLOW_NS && linger()
    return nothing
end

function question_with(ticket::String)
    for question in ASKED
        (question::Question).ticket == ticket && return question
    end
    return nothing
end

function withdraw(withdrawal::Withdrawal)
    question = question_with(withdrawal.ticket)
    question === nothing || (question.withdrawn = true)
    return nothing
end

function begin_answering(ask::Ask)
    known = question_with(ask.ticket)
    known === nothing || return (known.withdrawn = false; nothing)
    question = Question(ask.ticket, Bridge.commands::Int, false, UInt64(0))
    push!(ASKED, question)
    schedule(Task(() -> Base.invokelatest(answer, question, ask)))
    return nothing
end

function receive(message::Bridge.Message)
    message.name == "ask" && return begin_answering(Bridge.decode(Ask, message)::Ask)
    message.name == "withdraw" && return withdraw(Bridge.decode(Withdrawal, message)::Withdrawal)
    throw(Refusal("The message “" * message.name * "” from Trefoil is unknown."))
end
