import * as z from 'zod/mini'
import { remoteFolderOf } from '../address'
import type { ErrorCode } from '../errors'
import { MAX_TEXT_LENGTH } from '../limits'
import { isAbsolutePath } from '../paths'

export interface Method<Input extends z.ZodMiniType = z.ZodMiniType, Output = unknown> {
  input: Input
  /** Carries the type only. */
  output?: Output
}

export interface EventOf<Payload = unknown> {
  /** Carries the type only. */
  payload?: Payload
}

export interface ServiceContract {
  methods: Record<string, Method>
  events: Record<string, EventOf>
}

/** Declares a method: `returns<Output>().given(inputSchema)`. */
export const returns = <Output = void>() => ({
  given: <Input extends z.ZodMiniType>(input: Input): Method<Input, Output> => ({ input }),
})

export const event = <Payload = void>(): EventOf<Payload> => ({})

type InputOf<M extends Method> = z.infer<M['input']>
type OutputOf<M> = M extends Method<z.ZodMiniType, infer Output> ? Output : never
export type PayloadOf<E> = E extends EventOf<infer Payload> ? Payload : never

/** What a service in main/ provides. */
export type Implementation<S extends ServiceContract> = {
  [Name in keyof S['methods']]: (
    input: InputOf<S['methods'][Name]>,
  ) => OutputOf<S['methods'][Name]> | Promise<OutputOf<S['methods'][Name]>>
}

export type Emit<S extends ServiceContract> = <Name extends keyof S['events'] & string>(
  name: Name,
  payload: PayloadOf<S['events'][Name]>,
) => void

/** What the renderer calls. */
export type Client<S extends ServiceContract> = {
  [Name in keyof S['methods']]: (input: InputOf<S['methods'][Name]>) => Promise<OutputOf<S['methods'][Name]>>
} & {
  on<Name extends keyof S['events'] & string>(
    name: Name,
    listener: (payload: PayloadOf<S['events'][Name]>) => void,
  ): () => void
}

export type Reply = { value: unknown } | { error: { code: ErrorCode; message: string } }

/** All that a client needs to reach the services. */
export interface Transport {
  call(service: string, method: string, input: unknown): Promise<Reply>
  listen(listener: (service: string, event: string, payload: unknown) => void): void
}

export const nothing = z.void()
export const label = z.string().check(z.maxLength(4096))
export const text = z.string().check(z.maxLength(MAX_TEXT_LENGTH))
export const bytes = z.instanceof(Uint8Array)
export const count = z.int().check(z.nonnegative())
export const absolutePath = label.check(
  z.refine((path) => isAbsolutePath(path) && !path.includes('\0'), 'must be an absolute path'),
)
/** A folder here, or on an SSH host. */
export const projectAddress = z.union([absolutePath, label.check(z.refine(remoteFolderOf, 'must be ssh://host/path'))])
