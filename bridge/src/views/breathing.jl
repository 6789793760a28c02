# Questions are answered on the thread that the prompt runs on, so they must keep giving way.

mutable struct Question
    ticket::String
    # Of the REPL, when the question was put.
    commands::Int
    withdrawn::Bool
    breathed_at::UInt64
end

struct Withdrawn <: Exception end

const BREATH_NS = 500_000
const LONGEST_PAUSE_NS = 20_000_000

is_wanted(question::Question) = !question.withdrawn && question.commands == Bridge.commands::Int

# Lets the prompt take its keys, and gives up once a command has begun: Trefoil asks again after it.
function breathe()
    question = get(task_local_storage(), :trefoil_question, nothing)
    (question isa Question && time_ns() - question.breathed_at > BREATH_NS) || return nothing
    give_way_until = time_ns() + LONGEST_PAUSE_NS
    yield()
    # A key takes the line editor several turns.
    while is_wanted(question) && time_ns() < give_way_until && !(Bridge.someone_reads_terminal()::Bool)
        yield()
    end
    is_wanted(question) || throw(Withdrawn())
    question.breathed_at = time_ns()
    return nothing
end

# For the `catch` around the user's code, whose own failures are only reported.
pass_on_stop(problem) = (problem isa Withdrawn || problem isa InterruptException) && throw(problem)

# What has been worked out since the last command. It is dropped then, so it keeps no data alive.
const REMEMBERED = IdDict{Any,Any}()
