# The status bar shows `Epidemic`: this file is included there, so its code runs there.
# Change a function and press Ctrl+Enter in it, and the loaded package changes with it.

"""
    SIR(β, γ)

An outbreak in which each case infects `β` people a day and recovers at the rate `γ`.
"""
struct SIR
    β::Float64
    γ::Float64
end

"How many people one case infects while nobody is immune."
R₀(model::SIR) = model.β / model.γ

"""
    simulate(model; days = 120, seed = 0.001)

The share of the population that is infected on each day.
"""
function simulate(model::SIR; days = 120, seed = 0.001)
    0 < seed < 1 || throw(DomainError(seed, "the seed is a share, between 0 and 1"))
    susceptible, infected = 1 - seed, seed
    Δt = 0.1
    map(1:days) do _
        for _ in 1:10
            new_cases = model.β * susceptible * infected * Δt
            susceptible -= new_cases
            infected += new_cases - model.γ * infected * Δt
        end
        infected
    end
end

"The worst day, and the share infected on it."
function peak(curve)
    share, day = findmax(curve)
    return (day = day, share = round(share; digits = 3))
end
