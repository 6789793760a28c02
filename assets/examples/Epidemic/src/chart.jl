const BARS = collect("▁▂▃▄▅▆▇█")

"A curve as one line of text."
function sparkline(values; width = 40)
    picks = round.(Int, range(1, length(values); length = width))
    heights = values[picks] ./ maximum(values)
    return Text(join(BARS[clamp(ceil(Int, 8h), 1, 8)] for h in heights))
end

"Prints a bar for each pair of a label and a share."
function barchart(rows; width = 60)
    for (label, share) in rows
        print(lpad(label, 12), "  ")
        printstyled("■"^round(Int, share * width); color = :magenta)
        println(" ", round(100share; digits = 1), "%")
    end
end
