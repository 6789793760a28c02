# Answers the views' questions, each on a task of its own. main/repl/questions.ts is the other side.

const ASKED = Any[]

function forget()
    empty!(REMEMBERED)
    empty!(ASKED)
    return nothing
end

failure_text(problem) = problem isa Refusal ? problem.text : Base.invokelatest(Bridge.call_lazily, "errors.jl", :error_text, problem)

function answer(question::Question, message::Vector{Any})
    task_local_storage(:trefoil_question, question)
    try
        text = json(call_in(message[3]::String * ".jl", Symbol(message[4]::String), message[5:end]...))
        is_wanted(question) && Bridge.send(Any["answer", question.id, text])
    catch problem
        if problem isa InterruptException && Bridge.busy::Bool
            Base.invokelatest(Bridge.interrupt_backend)
        elseif is_wanted(question)
            Bridge.send(Any["refusal", question.id, Base.invokelatest(failure_text, problem)])
        end
    end
    for index in length(ASKED):-1:1
        ASKED[index] === question && deleteat!(ASKED, index)
    end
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
