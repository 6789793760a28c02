// Declares the messages between Trefoil and Julia. bridge/src/messages.jl is the other side.
import * as z from 'zod/mini'
import { TrefoilError } from '@common/platform/errors'
import { encodeMessage, type RawMessage } from './encoding'

export type Shape = Record<string, z.ZodMiniType>
type Shapes = Record<string, Shape>

/** The values for one message's fields. */
export type Fields<Declared extends Shape> = z.infer<z.ZodMiniObject<Declared, z.core.$strict>>

export type FieldsOf<Set extends MessageSet<Shapes>, Name extends keyof Set['shapes']> = z.infer<
  z.ZodMiniObject<Set['shapes'][Name], z.core.$strict>
>

/** Any message of a set. A `switch` on its name narrows its fields. */
export type MessageOf<Set extends MessageSet<Shapes>> = {
  [Name in keyof Set['shapes'] & string]: { name: Name; fields: FieldsOf<Set, Name> }
}[keyof Set['shapes'] & string]

function describeIssue(issue: z.core.$ZodIssue): string {
  const path = [...issue.path, ...(issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [])]
  const subject = path.length > 0 ? `the field “${path.join('.')}”` : 'the value'
  if (issue.code === 'unrecognized_keys') return `${subject} is unknown`
  if (issue.code !== 'invalid_type') return `${subject} is not valid`
  return issue.input === undefined ? `${subject} is missing` : `${subject} is not of type ${issue.expected}`
}

/** Checks what has come from Julia. `what` names it in the error, as in “the message “idle””. */
export function checked<Value>(schema: z.ZodMiniType<Value>, value: unknown, what: string): Value {
  const result = z.safeParse(schema, value, { reportInput: true })
  if (result.success) return result.data
  throw new TrefoilError('failed', `In ${what} from Julia, ${describeIssue(result.error.issues[0]!)}.`)
}

/**
 * The messages that go one way on one line, each with its fields:
 * `new MessageSet({ progress: { id: z.string(), share: z.nullable(z.number()) } })`.
 * Julia takes a field by its very name, so those that go there are in snake_case, and are none of its keywords.
 */
export class MessageSet<Declared extends Shapes> {
  /** Made on first use, which keeps them out of the launch. */
  private readonly schemas = new Map<string, z.ZodMiniType>()

  constructor(readonly shapes: Declared) {}

  encode<Name extends keyof Declared & string>(
    name: Name,
    fields: z.infer<z.ZodMiniObject<Declared[Name], z.core.$strict>>,
  ): Buffer {
    return encodeMessage({ name, fields })
  }

  /** Throws an error that names the message and the field at fault. */
  check({ name, fields }: RawMessage): MessageOf<MessageSet<Declared>> {
    if (!Object.hasOwn(this.shapes, name))
      throw new TrefoilError('failed', `The message “${name}” from Julia is unknown.`)
    const schema = this.schemas.get(name) ?? z.strictObject(this.shapes[name]!)
    this.schemas.set(name, schema)
    return { name, fields: checked(schema, fields, `the message “${name}”`) } as MessageOf<MessageSet<Declared>>
  }
}
