import { contract, type ServiceName } from '@common/contract'
import type { Reply, ServiceContract } from '@common/contract/define'
import { codeOf, messageOf, TrefoilError } from '@common/errors'
import type { Services } from './service'

function own<Value>(table: Record<string, Value> | undefined, key: unknown): Value | undefined {
  return table && typeof key === 'string' && Object.hasOwn(table, key) ? table[key] : undefined
}

/** The one gate between a client and the services: checks a call against the contract, then makes it. */
export async function dispatch(
  services: { [Name in ServiceName]?: { methods: Partial<Services[Name]['methods']> } },
  service: unknown,
  method: unknown,
  input: unknown,
): Promise<Reply> {
  try {
    const name = `${String(service)}.${String(method)}`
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
    return { error: { code: codeOf(error), message: messageOf(error) } }
  }
}
