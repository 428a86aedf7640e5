import type { Api } from './model/api.js'
import type { Reporter } from './model/diagnostic.js'
import type { Json } from './model/json.js'
import type { Origin, SourceFile } from './model/origin.js'
import type { Settings } from './options/settings.js'

/** A loaded and decoded input. */
export interface Source extends SourceFile {
  /** What its relative references resolve against: a `file:` or `http(s):` URL. */
  readonly url: string
  /** The text parsed as JSON or YAML, once. Throws an `InputError` with a position if it is neither. */
  data(): Json
  /** Each value of JSON Lines or of a YAML stream, parsed as it is reached. An ordinary document is the only one. */
  documents(): Iterable<Json>
  /** How the number or boolean at a pointer was written, where `String(value)` might differ: `1.10`, `007`. */
  spelling(pointer: string): string | undefined
}

/** What every stage is given. */
export interface Context extends Reporter {
  readonly settings: Settings
}

export interface ReadContext extends Context {
  /** Loads a document that the input refers to at `from`, once. Rejects with an `InputError`. */
  load(url: string, from: Origin): Promise<Source>
}

/** Turns one input format into the model. */
export interface Reader {
  /** What `--from` calls it. */
  readonly name: string
  /** With the dot. Readers that claim an input's extension are asked first. */
  readonly extensions: readonly string[]
  /** Whether the content is in this format. */
  detect(source: Source): boolean
  read(source: Source, context: ReadContext): Api | Promise<Api>
}

/** Changes the model between reading and printing, in place or by returning another. */
export interface Transform {
  readonly name: string
  // biome-ignore lint/suspicious/noConfusingVoidType: a method with no return statement must fit, and it returns void
  apply(api: Api, context: Context): Api | void | Promise<Api | void>
}

/** Turns the model into files. */
export interface Target {
  /** What `--lang` calls it. */
  readonly name: string
  emit(api: Api, context: Context): GeneratedFile[] | Promise<GeneratedFile[]>
}

export interface GeneratedFile {
  /** Relative to the output folder, with forward slashes. */
  path: string
  content: string
}
