import { readFileSync } from 'node:fs'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml'
import type { Source } from '../extension.js'
import type { Reporter } from '../model/diagnostic.js'
import type { Json } from '../model/json.js'
import type { Settings } from '../options/settings.js'

/** A path, a URL or `-` for standard input; or text; or a document already parsed. `name` stands in for a file's path. */
export type Input = string | { text: string; name?: string } | { document: unknown; name?: string }

export class Loader {
  readonly files: string[] = []
  readonly settings: Settings
  readonly reporter: Reporter

  constructor(settings: Settings, reporter: Reporter) {
    this.settings = settings
    this.reporter = reporter
  }

  async open(input: Input): Promise<Source> {
    if (typeof input === 'string') return sourceOf(input, readFileSync(input, 'utf8'))
    return sourceOf(input.name ?? 'input', 'text' in input ? input.text : JSON.stringify(input.document))
  }

  load = (url: string): Promise<Source> => this.open(fileURLToPath(url))
}

function sourceOf(name: string, text: string): Source {
  let data: Json | undefined
  const parse = (): Json =>
    /^\s*\{\s*"/.test(text) ? JSON.parse(text) : (load(text, { schema: CORE_SCHEMA.withTags(mergeTag) }) as Json)
  return { name, text, url: pathToFileURL(name).href, locate: () => undefined, data: () => (data ??= parse()) }
}
