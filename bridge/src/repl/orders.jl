# What a feature wants done before the next command, such as arming breakpoints.

need("../messages.jl")

struct Order
    file::String
    entry::String
    fields::Dict{String,Any}
end

const ORDERS = Order[]

# A later one for the same function replaces one that is still waiting.
function add_order(message::Message)
    order = decode(Order, message)::Order
    filter!(other -> other.entry != order.entry || other.file != order.file, ORDERS)
    push!(ORDERS, order)
    global has_orders = true
    return nothing
end

function carry_out_each_order()
    while !isempty(ORDERS)
        order = ORDERS[1]
        try
            call_with(call_views("start.jl", :entry_point, order.file, order.entry), Message(order.entry, order.fields))
        catch problem
            problem isa InterruptException && rethrow()
            reason = call_lazily("errors.jl", :error_text, problem)
            println(stderr, "Trefoil could not ", replace(order.entry, '_' => ' '), ": ", reason)
        end
        filter!(other -> other !== order, ORDERS)
    end
    global has_orders = false
    return nothing
end
