import assert from 'node:assert'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { dump } from 'js-yaml'
import {
  atLeast,
  atMost,
  type Comparison,
  column,
  figureOf,
  interleave,
  median,
  ratio,
  ratioOf,
  type Trial,
} from '../support/measure.js'
import { benchFolder, filesIn, githubIn, peer, tenon, timed, workFolder } from '../support/programs.js'

type Command = (document: string, out: string) => string[]

const commands = {
  Tenon: (document, out) => [tenon, 'generate', document, '-o', out],
  oazapfts: (document, out) => [peer('oazapfts'), document, join(out, 'api.ts')],
  'openapi-typescript': (document, out) => [peer('openapi-typescript'), document, '-o', join(out, 'api.ts')],
  'hey-api with Zod': (document, out) => ['peers/hey-api.mjs', document, out],
  orval: (document, out) => [peer('orval'), '--input', document, '--output', join(out, 'api.ts'), '--client', 'fetch'],
} satisfies Record<string, Command>

/** Generates into an empty folder, and checks that every path of the API is in the output. */
function generating(command: Command, document: string, paths: string[], env = process.env): Trial {
  return () => {
    const out = workFolder('generated')
    const figures = timed(command(document, out), env)
    const words = new Set(filesIn(out).flatMap((file) => readFileSync(file, 'utf8').match(/[\w.-]+/g) ?? []))
    const literals = (path: string): string[] => path.replace(/\{[^}]*\}/g, '/').match(/[\w.-]+/g) ?? []
    assert.deepEqual(
      paths.filter((path) => !literals(path).every((word) => words.has(word))),
      [],
    )
    rmSync(out, { recursive: true })
    return figures
  }
}

export async function generateGitHub(): Promise<Comparison[]> {
  const folder = workFolder('documents')
  const json = githubIn(folder)
  const document = JSON.parse(readFileSync(json, 'utf8'))
  const yaml = join(folder, 'github.yaml')
  writeFileSync(yaml, dump(document))
  const paths = Object.keys(document.paths)
  const peers = ['oazapfts', 'openapi-typescript', 'hey-api with Zod'] as const
  const read = (file: string): string => `require('node:fs').readFileSync(${JSON.stringify(file)}, 'utf8')`
  const figures = await interleave(7, {
    Tenon: generating(commands.Tenon, json, paths),
    ...Object.fromEntries(peers.map((name) => [name, generating(commands[name], json, paths)])),
    'Tenon, from YAML': generating(commands.Tenon, yaml, paths),
    'JSON.parse alone': () => timed(['-e', `JSON.parse(${read(json)})`]),
    'YAML parse alone': () => timed(['-e', `require('../node_modules/js-yaml').load(${read(yaml)})`]),
  })
  const seconds = column(figures, 'seconds')
  const memory = column(figures, 'mebibytes')
  const fastest = peers.reduce((best, name) => (median(seconds, name) < median(seconds, best) ? name : best))
  const inRound = (name: string, round: number): number => seconds[name]?.values[round] ?? Number.NaN
  const yamlBeyondParse = seconds['Tenon, from YAML']?.values.map(
    (whole, round) => whole - inRound('YAML parse alone', round) + inRound('JSON.parse alone', round),
  )
  const overYaml = ratioOf(seconds[fastest], figureOf(yamlBeyondParse ?? []))
  const timeTargets = [
    atLeast('speed over the fastest peer', ratio(seconds, fastest, 'Tenon'), 3),
    atLeast('speed over openapi-typescript', ratio(seconds, 'openapi-typescript', 'Tenon'), 4),
    atLeast('from YAML, less its extra parsing, speed over the fastest peer', overYaml, 3),
  ]
  const memoryTargets = [
    atMost('from JSON', median(memory, 'Tenon'), 350, ' MiB'),
    atMost('from YAML', median(memory, 'Tenon, from YAML'), 350, ' MiB'),
  ]
  return [
    { title: 'Generate GitHub', unit: 's', better: 'less', rows: seconds, targets: timeTargets },
    { title: 'Generate GitHub: peak memory', unit: 'MiB', better: 'less', rows: memory, targets: memoryTargets },
  ]
}

export async function generateSmall(): Promise<Comparison[]> {
  const document = join(benchFolder, '../examples/shelter/openapi.yaml')
  // Where this is set, Node reads the certificates at every start, which flatters any ratio to bare Node.
  const { NODE_EXTRA_CA_CERTS: certificates, ...without } = process.env
  const bare = ['--input-type=module', '-e', '']
  const figures = await interleave(15, {
    Tenon: generating(commands.Tenon, document, ['/pets']),
    orval: generating(commands.orval, document, ['/pets']),
    'bare Node': () => timed(bare),
    ...(certificates && {
      'Tenon, no extra CAs': generating(commands.Tenon, document, ['/pets'], without),
      'bare Node, no extra CAs': () => timed(bare, without),
    }),
  })
  const rows = column(figures, 'seconds')
  const targets = (certificates ? ['', ', no extra CAs'] : ['']).map((setting) =>
    atMost(`time over bare Node${setting}`, ratio(rows, `Tenon${setting}`, `bare Node${setting}`), 2.5),
  )
  return [{ title: 'Generate the example', unit: 's', better: 'less', rows, targets }]
}

export async function growth(): Promise<Comparison[]> {
  const folder = workFolder('documents')
  const template = readFileSync(join(benchFolder, 'pets.json'), 'utf8')
  const sized = (operations: number): Trial => {
    const copies = Array.from({ length: operations / 2 }, (_, copy) =>
      JSON.parse(template.replace(/(?<=Pet|\/pets)(?=["/])/g, `N${copy}`).replace('"tags"', `"tags${copy}"`)),
    )
    const merged = (part: (copy: (typeof copies)[0]) => object): object => Object.assign({}, ...copies.map(part))
    const paths = merged((copy) => copy.paths)
    const file = join(folder, `${operations}.json`)
    writeFileSync(
      file,
      JSON.stringify({ ...copies[0], paths, components: { schemas: merged((copy) => copy.components.schemas) } }),
    )
    return generating(commands.Tenon, file, Object.keys(paths))
  }
  const [small, large] = ['2,000 operations', '20,000 operations']
  const figures = await interleave(3, { [small]: sized(2000), [large]: sized(20_000) })
  return (
    [
      ['time', 'seconds', 's'],
      ['peak memory', 'mebibytes', 'MiB'],
    ] as const
  ).map(([what, key, unit]) => {
    const rows = column(figures, key)
    const targets = [atMost(`${what} for ten times the operations`, ratio(rows, large, small), 12)]
    return { title: `Growth: ${what}`, unit, better: 'less', rows, targets }
  })
}
