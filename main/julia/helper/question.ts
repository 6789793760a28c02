// Declares a question for a helper. bridge/src/helper/main.jl says which file answers it, unless helpers.ts sets it apart.
import type { RawMessage } from '../bridge/encoding'
import { MessageSet, type Fields, type Shape } from '../bridge/messages'

/** Carries a question to a helper, and brings back its answer unchecked. Both can pass between threads. */
export type Helper = (question: RawMessage) => Promise<RawMessage>

/** Julia's function `name` gets the `asked` fields as its arguments. Its answer has the same name. */
export function helperQuestion<Asked extends Shape, Answered extends Shape>(
  name: string,
  shapes: { asked: Asked; answered: Answered },
): (helper: Helper, fields: Fields<Asked>) => Promise<Fields<Answered>> {
  const answers = new MessageSet({ [name]: shapes.answered })
  return async (helper, fields) => answers.check(await helper({ name, fields })).fields
}
