import type { Api } from '../../../model/api.js'
import { Namer } from '../../../model/namer.js'
import { byFirstTag } from '../../../model/operation-facts.js'
import { typeCase } from '../../shared/type-names.js'
import type { RustFile } from '../file.js'
import { fieldNames, variantNames } from '../syntax.js'
import { asRouter, declareService, type Service } from './services.js'

/** Prints a trait for each tag, and what joins them into the whole API. */
export function declareByTag(api: Api, file: RustFile, whole: Service): void {
  const groups = [...byFirstTag(whole.endpoints)]
  const labels = groups.map(([tag]) => tag ?? 'untagged')
  const functions = fieldNames(
    labels.map((label) => `${label} routes`),
    ['routes', 'webhook_routes'],
  )
  const markers = variantNames(labels)
  const traits = new Namer()
  for (const [index, [tag, endpoints]] of groups.entries()) {
    const label = labels[index] ?? ''
    declareService(file, {
      ...whole,
      trait: traits.claim([`${typeCase(label)}Api`], label),
      description: api.tags.find(({ name }) => name === tag)?.description,
      routes: functions[index] ?? '',
      marker: `tags::${markers[index]}`,
      endpoints,
    })
  }
  declareJoin(file, whole, fieldNames(labels), markers)
}

/** A struct with a field for each tag lets the compiler find a gap or an overlap. */
function declareJoin(file: RustFile, { whole }: Service, fields: string[], markers: string[]): void {
  file.blank()
  file.doc('What tells the [`Routes`] of one tag from those of another.')
  file.block('pub mod tags {', () => {
    for (const marker of markers) file.line(`pub enum ${marker} {}`)
  })
  file.blank()
  file.doc('The routes of every tag, and so each operation once.')
  file.block('pub struct Tags {', () => {
    for (const [index, field] of fields.entries()) file.line(`pub ${field}: Routes<tags::${markers[index]}>,`)
  })
  file.blank()
  file.doc('The operations of every tag, to configure before they become a router.')
  file.block('pub fn routes(tags: Tags) -> Routes {', () => {
    file.line(`<Routes>::new(${file.member('operations', whole)}, Vec::new())`)
    for (const field of fields) file.line(`    .merge(tags.${field})`)
  })
  file.blank()
  file.doc('Serves every tag.')
  file.block(`pub fn router(tags: Tags) -> ${file.import('axum::Router')} {`, () => file.line(asRouter('routes(tags)')))
}
