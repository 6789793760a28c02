## Run code where it stands
# Ctrl+Enter runs the block at the cursor. Shift+Enter also moves on.

using Epidemic

flu = SIR(0.3, 0.12)    # type \beta and Tab to get β
R₀(flu)

curve = simulate(flu; days = 120)
sparkline(curve)
peak(curve)

## Cells
# Alt+Enter runs everything between two `##` lines.

scenarios = map(0:15:45) do cut
    model = SIR(flu.β * (1 - cut / 100), flu.γ)
    "$cut% fewer" => peak(simulate(model; days = 400)).share
end
barchart(scenarios)

## Results expand
# Click one to see all of it. Edit its code, and it is marked as stale.

[peak(simulate(SIR(β, γ))).share for β in 0.2:0.1:0.5, γ in 0.05:0.05:0.2]

## Errors point at their line
# Each line of the trace is a link, here and in the REPL.

simulate(flu; seed = 2)

## It is the real REPL
# Answer this at the prompt below. `]`, `?` and `;` work there too.

print("Days to simulate: "); days = parse(Int, readline())
sparkline(simulate(flu; days = days))

## Interrupts are safe
# Run this, then press Ctrl+C in the REPL. Your variables stay.

sleep(600)

## Next: explore.jl
# It shows variables, tables, plots, documentation and profiles.
