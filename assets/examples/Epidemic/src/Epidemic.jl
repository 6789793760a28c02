"A small SIR model of an outbreak."
module Epidemic

export SIR, R₀, simulate, peak, sparkline, barchart

include("model.jl")
include("chart.jl")

end
