import { expect, test } from 'vitest'
import { explainConflict } from './conflict'

const environment = {
  julia: '1.12.1',
  project: { name: 'Demo', compat: { Units: '1' } },
  packages: [
    { name: 'Fitting', direct: true },
    { name: 'Units', direct: true },
  ],
}

// Worded as the resolver of Julia 1.10 and later words it.
const LOG = `Unsatisfiable requirements detected for package Units [556e6974]:
 Units [556e6974] log:
 ├─possible versions are: 1.0.0 - 2.0.0 or uninstalled
 ├─restricted to versions 1 by Demo [0d3e5c1a], leaving only versions: 1.0.0 - 1.1.0
 │ └─Demo [0d3e5c1a] log:
 │   └─Demo [0d3e5c1a] is fixed to version 0.1.0
 └─restricted by compatibility requirements with Fitting [46697474] to versions: 2.0.0 — no versions left
   └─Fitting [46697474] log:
     └─restricted to versions 1 by an explicit requirement, leaving only versions: 1.0.0`

test('a newer resolver’s log is explained, without its nested entries', () => {
  const { sentences, remedies } = explainConflict(LOG, environment)!
  expect(sentences.slice(1, -1)).toEqual([
    'Units exists in 1.0.0 to 2.0.0.',
    'This project asks for Units 1.',
    'Fitting needs Units 2.0.0.',
  ])
  expect(remedies.map(({ label }) => label)).toEqual([
    'Drop the compat entry of Units',
    'Update Fitting',
    'Remove Fitting',
  ])
})

test('a version outside the project’s compat offers to widen it', () => {
  const { remedies } = explainConflict('empty intersection between Units@2 and project compatibility 1', environment)!
  expect(remedies).toMatchObject([{ operation: { edits: [{ key: 'Units', value: '1, 2.0' }] } }])
})

test('other failures are not taken for conflicts', () => {
  expect(explainConflict('The following package names could not be resolved', environment)).toBeNull()
})
