// Values of well-known packages, with stand-ins that have their shape.
import { expect, test, vi } from 'vitest'
import { at, liveJulia } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'
import { standIns } from '../../../../e2e/support/stand-ins'

const PACKAGES = {
  Tables: `istable(value) = nameof(typeof(value)) === :DataFrame
    columnaccess(_) = true
    columns(frame) = frame.columns
    columnnames(columns) = keys(columns)
    getcolumn(columns, name) = columns[name]`,
  DataFrames: `import Tables
    struct DataFrame; columns::NamedTuple; end
    struct DataFrameRow; frame::DataFrame; row::Int; end
    struct SubDataFrame; frame::DataFrame; rows::Vector{Int}; end
    struct GroupedDataFrame; frame::DataFrame; by::Symbol; end
    const Part = Union{DataFrameRow,SubDataFrame,GroupedDataFrame}
    Base.parent(part::Part) = part.frame
    Base.names(part::Part) = String.(collect(keys(part.frame.columns)))
    Base.parentindices(part::Part) = (getfield(part, 2), :)
    Base.keys(row::DataFrameRow) = keys(row.frame.columns)
    Base.getindex(row::DataFrameRow, key) = row.frame.columns[key][row.row]
    Base.keys(groups::GroupedDataFrame) = [(; groups.by => each) for each in unique(groups.frame.columns[groups.by])]
    Base.getindex(groups::GroupedDataFrame, at) = SubDataFrame(groups.frame, findall(==(keys(groups)[at][1]), groups.frame.columns[groups.by]))
    Base.length(part::Part) = length(keys(part))
    Base.iterate(groups::GroupedDataFrame, at = 1) = at > length(groups) ? nothing : (groups[at], at + 1)
    groupcols(groups) = [groups.by]
    Base.show(io::IO, ::MIME"text/html", ::Part) = print(io, "<table>")
    Base.show(io::IO, ::MIME"text/plain", part::Part) = print(io, "text of ", nameof(typeof(part)))`,
  StaticArrays: `struct SMatrix <: AbstractMatrix{Int}; data::NTuple{6,Int}; end
    mutable struct MMatrix <: AbstractMatrix{Int}; data::NTuple{6,Int}; end
    Base.size(::Union{SMatrix,MMatrix}) = (2, 3)
    Base.IndexStyle(::Type{<:Union{SMatrix,MMatrix}}) = IndexLinear()
    Base.getindex(matrix::Union{SMatrix,MMatrix}, at::Int) = matrix.data[at]`,
}

test('a row, groups and a static matrix are shown as what they mean, and never as plots', async () => {
  const julia = await liveJulia()
  writeAll(julia.folder, standIns('lib', PACKAGES, { Tables: 'bd369af6-aec1-5ad0-b16a-f7cc5008161c' }))
  await julia.run(`push!(LOAD_PATH, abspath("lib")); import DataFrames, StaticArrays
    frame = DataFrames.DataFrame((kind = ["a", "b", "a"], n = [1, 2, 3]))
    fixed, changing = StaticArrays.SMatrix((1:6...,)), StaticArrays.MMatrix((1:6...,));`)
  expect(await julia.run('row = DataFrames.DataFrameRow(frame, 2)')).toMatchObject({ text: 'text of DataFrameRow' })
  await julia.run('groups = DataFrames.GroupedDataFrame(frame, :kind)')
  await vi.waitFor(() => expect(julia.output()).toContain('text of GroupedDataFrame'))
  expect(await julia.call('plots', 'list')).toEqual([])

  const shown = async (...steps: string[]) =>
    Object.fromEntries(
      (await julia.ask('variables', { place: at(...steps), skip: 0, count: 20 })).rows.map(({ name, value }) => [
        name,
        value,
      ]),
    )
  expect(await shown()).toMatchObject({
    row: '(kind = "b", n = 2)',
    groups: '2 groups by kind',
    fixed: '[1 3 5; 2 4 6]',
    changing: '[1 3 5; 2 4 6]',
  })
  expect(await shown('n:row')).toEqual({ kind: '"b"', n: '2' })
  expect(Object.keys(await shown('n:groups'))).toEqual(['kind = "a"', 'kind = "b"'])
  const cells = async (name: string) => {
    const area = { top: 0, height: 9, left: 0, width: 9 }
    return (await julia.ask('tableCells', { place: at(`n:${name}`), arrangement: { filters: [] }, area })).columns.map(
      ({ cells }) => cells.join(),
    )
  }
  expect([await cells('row'), await cells('groups')]).toEqual([
    ['b', '2'],
    ['a,a,b', '1,3,2'],
  ])
})
