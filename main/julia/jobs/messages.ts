import * as z from 'zod/mini'
import { JobScript } from './script'

const given = z.optional(z.string())

/** Calls a function of Pkg on a project, with any packages as its argument. */
export const PKG = new JobScript('jobs/pkg.jl', {
  request: {
    project: z.string(),
    verb: z.enum([
      'add',
      'develop',
      'rm',
      'update',
      'pin',
      'free',
      'build',
      'resolve',
      'instantiate',
      'precompile',
      'gc',
    ]),
    packages: z.array(
      z.object({ name: given, uuid: given, version: given, rev: given, url: given, path: given, subdir: given }),
    ),
  },
  reports: {},
})
