import { contract, currentName, type ServiceName } from '@common/contract'
import type { Reply, ServiceContract } from '@common/platform/contract/define'
import { codeOf, plainMessageOf, TrefoilError, type ErrorCode } from '@common/platform/errors'
import { causeOf } from '@main/platform/files/fs-errors'
import { logError } from '@main/platform/log/log'
import type { Services } from './backend'

function own<Value>(table: Record<string, Value> | undefined, key: unknown): Value | undefined {
  return table && typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined
}

/** Answers that callers expect and act on. */
const ROUTINE: ErrorCode[] = ['binary', 'cancelled', 'changed-on-disk', 'exists', 'no-julia', 'not-found']

function failureOf(error: unknown): { code: ErrorCode; message: string } {
  const { name, syscall, path } = (error ?? {}) as NodeJS.ErrnoException
  if (name === 'AbortError') return { code: 'cancelled', message: 'It was cancelled.' }
  if (syscall && path) return { code: 'failed', message: `Could not use ${path}: ${causeOf(error)}.` }
  return { code: codeOf(error), message: plainMessageOf(error) }
}

/** The one gate between a client and the services: checks a call against the contract, then makes it. */
export async function dispatch(
  services: { [Name in ServiceName]?: { methods: Partial<Services[Name]['methods']> } },
  named: unknown,
  method: unknown,
  input: unknown,
): Promise<Reply> {
  const service = currentName(named)
  const name = `${String(service)}.${String(method)}`
  try {
    const declared = own(own<ServiceContract>(contract, service)?.methods, method)
    const provider = own(services as Record<string, { methods: Record<string, (input: unknown) => unknown> }>, service)
    const implementation = own(provider?.methods, method)
    if (!declared || !implementation) throw new TrefoilError('invalid-call', `There is no method ${name}.`)
    const parsed = declared.input.safeParse(input)
    if (!parsed.success) {
      const issues = parsed.error.issues.map(
        ({ path, code, message }) => `${path.join('.') || 'input'}: ${code === 'custom' ? message : code}`,
      )
      throw new TrefoilError('invalid-call', `${name} was given a wrong argument (${issues.join('; ')}).`)
    }
    return { value: await implementation(parsed.data) }
  } catch (error) {
    const failure = failureOf(error)
    if (!ROUTINE.includes(failure.code)) logError(name.slice(0, 100), error)
    return { error: failure }
  }
}
