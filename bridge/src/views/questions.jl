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

failure_text(problem) = problem isa Refusal ? problem.text : Base.invokelatest(Bridge.call_lazily, "errors.jl", :error_text, problem)

# An interrupt that finds no task to go to ends Julia. This one waits for any that is on its way.
function linger()
    try
        sleep(LINGER_SECONDS)
    catch
        Bridge.busy::Bool && Base.invokelatest(Bridge.interrupt_backend)
    end
    return nothing
end

function answer(question::Question, message::Vector{Any})
    task_local_storage(:trefoil_question, question)
    began_at, reply = time_ns(), Any["dropped", question.id]
    try
        Bridge.send(Any["began", question.id])
        text = json(call_in(message[3]::String * ".jl", Symbol(message[4]::String), message[5:end]...))
        is_wanted(question) && (reply = Any["answer", question.id, text])
    catch problem
        if problem isa InterruptException
            Bridge.busy::Bool && Base.invokelatest(Bridge.interrupt_backend)
        elseif is_wanted(question)
            reply = Any["refusal", question.id, Base.invokelatest(failure_text, problem)]
        end
    end
    for index in length(ASKED):-1:1
        ASKED[index] === question && deleteat!(ASKED, index)
    end
    # After a command has begun, Trefoil no longer waits for this question.
    question.commands == Bridge.commands::Int || return nothing
    Bridge.send(reply)
    time_ns() - began_at > SLOW_NS && linger()
    return nothing
end

function receive(message::Vector{Any})
    id, withdrawn = message[2]::String, message[1]::String == "withdraw"
    for question in ASKED
        (question::Question).id == id && return (question.withdrawn = withdrawn; nothing)
    end
    withdrawn && return nothing
    question = Question(id, Bridge.commands::Int, false, UInt64(0))
    push!(ASKED, question)
    schedule(Task(() -> Base.invokelatest(answer, question, message)))
    return nothing
end
