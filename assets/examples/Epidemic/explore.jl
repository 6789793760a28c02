## Variables
# Step through with Shift+Enter, and watch Variables on the right.
# Point at `curve` or `peaks` there, for a table or a quick plot.

using Epidemic

flu = SIR(0.3, 0.12)
curve = simulate(flu; days = 120);
worst(β, γ) = peak(simulate(SIR(β, γ); days = 300))
peaks = [worst(β, γ).share for β in 0.1:0.02:0.6, γ in 0.05:0.005:0.25];

## Tables
# Double-click `towns` in Variables. Sort by a column, or type
# `> 0.3` in the filter under `share`.

towns = map(1:5000) do town
    β = round(0.32 + 0.05randn(); digits = 3)
    region = rand(["north", "north", "east", "south", "south", "west"])
    (town = town, region = region, β = β, worst(β, 0.12)...)
end;

## Plots
# Whatever can show itself as SVG, PNG, JPEG, GIF or HTML arrives
# in Plots, as the figures of Plots and Makie do.

"""
    Curves(label => values, ...)

A chart of outbreaks from [`simulate`](@ref). Each follows

```math
\\frac{dI}{dt} = \\beta S I - \\gamma I
```

| Symbol      | Meaning                     |
|:------------|:----------------------------|
| ``\\beta``  | People infected by one case |
| ``\\gamma`` | The rate of recovery        |

!!! tip
    An outbreak grows only while [`R₀`](@ref) times ``S`` is above 1.
"""
struct Curves
    series::Vector{Pair{String,Vector{Float64}}}
    Curves(series::Pair...) = new(collect(series))
end

function Base.show(io::IO, ::MIME"image/svg+xml", chart::Curves)
    top = maximum(maximum(values) for (_, values) in chart.series)
    print(io, """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 480 320"
          font-family="sans-serif" font-size="14" text-anchor="end">
        <path d="M30 20V290H460" fill="none" stroke="#999"/>
        <text x="460" y="310">days</text>""")
    for (index, (label, values)) in enumerate(chart.series)
        colour = ("#cb3c33", "#9558b2", "#389826")[mod1(index, 3)]
        xs = range(30, 460; length = length(values))
        points = join(string.(xs, ",", 290 .- 260values ./ top), " ")
        print(io, """
            <polyline points="$points" fill="none" stroke="$colour"
              stroke-width="3"/>
            <text x="460" y="$(14 + 20index)" fill="$colour">$label</text>""")
    end
    print(io, "</svg>")
end

with_cut(cut) = simulate(SIR(flu.β * (1 - cut / 100), flu.γ); days = 200)
Curves(("$cut% fewer contacts" => with_cut(cut) for cut in 0:20:40)...)

## Documentation, methods and types
# On `Curves`, Ctrl+Shift+D shows its docstring, and Ctrl+Shift+M its
# fields. In the call below, Ctrl+Alt+W finds its method, and marks
# the types that Julia cannot be sure of.

function days_above(curves, limit)
    shares = []
    for curve in curves, share in curve
        push!(shares, share)
    end
    days = 0
    for share in shares
        days += share > limit
    end
    return days
end

curves = [simulate(SIR(β, 0.12); days = 1000) for β in 0.2:0.0001:0.5];
days_above(curves, 0.1)

## Time it, and profile it
# Press Ctrl+Alt+K on the line above, and then on this rewrite.
# In Timings, pin one run to compare the other with it.
# Ctrl+Alt+P profiles a block.

sum(curve -> count(>(0.1), curve), curves)

## Progress
# Log records with a `progress` field become a bar.

for day in 1:40
    sleep(0.05)
    @info "Simulating" progress = day / 40
end
