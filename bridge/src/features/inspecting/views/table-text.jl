# Writes a table as CSV or TSV, or a part of one for the clipboard. No cell becomes a spreadsheet's formula.

need(@__DIR__, "table-source.jl")

const MAX_COPY_BYTES = 5 * 2^20

# Spreadsheets skip leading space, and some take the full-width signs too.
const FORMULA_START = r"^(?:[\t\r\n]|[\s\x00-\x1f\u00a0\ufeff]*[-=+@－＝＋＠])"

# Rows are turned into text this many cells at a time.
const BATCH_CELLS = 2000

function text_field(text::String)
    # A pattern refuses text that is not valid UTF-8.
    valid = isvalid(text) ? text : map(character -> isvalid(character) ? character : '\ufffd', text)
    occursin(FORMULA_START, valid) && (text = "'" * text)
    return occursin(r"[\",;\t\r\n]", valid) ? "\"" * replace(text, "\"" => "\"\"") * "\"" : text
end

other_field(value) = text_field(full_text(value))

function write_rows(
    after_batch, io::IO, table::Table, order, positions::UnitRange{Int}, indices::UnitRange{Int},
    separator::String, header::Bool,
)
    columns = Any[column_at(table, index) for index in indices]
    header && write(io, join(String[text_field(column_name(table, index)) for index in indices], separator), "\n")
    step = cld(BATCH_CELLS, max(length(columns), 1))
    for start in first(positions):step:last(positions)
        rows = Vector{Int}(order[start:min(start + step - 1, last(positions))])
        fields = Vector{String}[]
        for column in columns
            push!(fields, Columns.fields(other_field, column, rows))
            breathe()
        end
        write(io, Columns.lines(fields, length(rows), separator, io isa IOStream))
        after_batch(start)
    end
    return nothing
end

function copy_cells(path::ValuePath, arrangement::Arrangement, area::Area, header::Bool)
    table = table_at(path)
    order, io = rows_of(table, arrangement), IOBuffer()
    positions, indices = window(area.top, area.height, length(order)), window(area.left, area.width, table.width)
    write_rows(io, table, order, positions, indices, "\t", header) do _
        if position(io) > MAX_COPY_BYTES
            throw(Refusal("The selection holds more than 5 MB of text. Export the table instead."))
        end
    end
    return String(chomp(String(take!(io))))
end

function export_csv(path::ValuePath, arrangement::Arrangement, file::String, separator::String)
    table = table_at(path)
    order = rows_of(table, arrangement)
    count = length(order)::Int
    # An attempt that a command cut short may still hold the old file.
    rm(file; force = true)
    report(share) = Bridge.call_lazily("progress.jl", :send_progress, file, "Exporting", share)
    try
        open(file, "w") do io
            write_rows(position -> report((position - 1) / count), io, table, order, 1:count, 1:table.width, separator, true)
        end
    finally
        report(1.0)
    end
    return count
end
