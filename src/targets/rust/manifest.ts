import type { Api } from '../../model/api.js'
import type { Settings } from '../../options/settings.js'
import { banner } from '../shared/banner.js'

/** The crates that generated code may use, each with the inside of its entry in Cargo.toml. */
const crates: Readonly<Record<string, string>> = {
  axum: 'version = "0.8", default-features = false, features = ["http1", "tokio"]',
  base64: 'version = "0.23"',
  bytes: 'version = "1"',
  chrono: 'version = "0.4.35", default-features = false, features = ["serde", "std"]',
  'futures-core': 'version = "0.3"',
  http: 'version = "1"',
  'http-body': 'version = "1"',
  memchr: 'version = "2"',
  'percent-encoding': 'version = "2"',
  regress: 'version = "0.12"',
  reqwest: 'version = "0.13", default-features = false, features = ["stream"]',
  serde: 'version = "1", features = ["derive"]',
  // Without the first feature, a float may be read as its neighbour. With the second, the limit on nesting is the user's.
  serde_json: 'version = "1", features = ["float_roundtrip", "unbounded_depth"]',
  uuid: 'version = "1", features = ["serde"]',
}

/** The features that need something; `undefined` among them stands for code that is behind none. */
export type Needs = Map<string, Set<string | undefined>>

export function addNeed(needs: Needs, name: string, feature: string | undefined): void {
  needs.set(name, (needs.get(name) ?? new Set()).add(feature))
}

/** The attribute that compiles an item only where one of these features is on. */
export function cfg(features: Set<string | undefined> = new Set()): string {
  if (features.has(undefined)) return ''
  const tests = [...features].map((feature) => `feature = "${feature}"`)
  return `#[cfg(${tests.length > 1 ? `any(${tests.join(', ')})` : tests})]\n`
}

/** `needs` is by the names that crates have in code. `line` is the crate's entry in Cargo.toml. */
function dependenciesFor(
  needs: Needs,
  { serde }: Settings,
): { name: string; users: Set<string | undefined>; optional: boolean; line: string }[] {
  return Object.entries(crates).flatMap(([name, entry]) => {
    const users = needs.get(name.replaceAll('-', '_'))
    if (!users) return []
    const optional = !users.has(undefined)
    const wanted = serde ? entry : entry.replace(/"serde", |, features = \["serde"\]/, '')
    const full = optional ? `${wanted}, optional = true` : wanted
    return {
      name,
      users,
      optional,
      line: `${name} = ${full.includes(',') ? `{ ${full} }` : full.replace('version = ', '')}`,
    }
  })
}

/** What a module folder tells its user to put in their own Cargo.toml. */
export function dependencyComment(needs: Needs, settings: Settings): string {
  const lines = dependenciesFor(needs, settings).map(({ line }) => `// ${line}\n`)
  return lines.length > 0 ? `// This module needs these dependencies:\n//\n${lines.join('')}\n` : ''
}

export function cargoManifest(api: Api, settings: Settings, features: string[], needs: Needs): string {
  const used = dependenciesFor(needs, settings)
  const enabled = new Map(
    features.map((feature) => [
      feature,
      used.filter(({ users, optional }) => optional && users.has(feature)).map(({ name }) => `dep:${name}`),
    ]),
  )
  if (enabled.has('client') && needs.has('reqwest')) enabled.set('tls', ['client', 'reqwest/rustls'])
  const featureLines = [['default', [...enabled.keys()]] as const, ...enabled].map(
    ([feature, list]) => `${feature} = [${list.map((each) => `"${each}"`).join(', ')}]`,
  )
  const version = /^(0|[1-9]\d{0,8})(\.(0|[1-9]\d{0,8})){2}$/.test(api.version ?? '') ? api.version : '0.1.0'
  const sections = [
    settings.banner ? [`# ${banner}`] : [],
    ['[package]', `name = "${settings.module}"`, `version = "${version}"`, 'edition = "2021"'],
    ['[lib]', "# Code in the document's descriptions is not Rust.", 'doctest = false'],
    enabled.size > 0 ? ['[features]', ...featureLines] : [],
    ['[dependencies]', ...used.map(({ line }) => line)],
  ]
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n')
}
