import { readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { dump, load } from 'js-yaml'
import {
  checkGitHubTypes,
  checkOperations,
  type Generator,
  type Operation,
  operationsOf,
} from '../support/agreement.js'
import {
  atLeast,
  atMost,
  type Comparison,
  column,
  fastestOf,
  figureOf,
  interleave,
  median,
  ratio,
  ratioOf,
  type Trial,
} from '../support/measure.js'
import { benchFolder, cacheFolder, githubIn, peer, tenon, timed, workFolder } from '../support/programs.js'

type Command = (document: string, out: string) => string[]

const commands = {
  Tenon: (document, out) => [tenon, 'generate', document, '-o', out],
  oazapfts: (document, out) => [peer('oazapfts'), document, join(out, 'api.ts')],
  'openapi-typescript': (document, out) => [peer('openapi-typescript'), document, '-o', join(out, 'api.ts')],
  'hey-api with Zod': (document, out) => ['peers/hey-api.mjs', document, out],
  orval: (document, out) => [peer('orval'), '--input', document, '--output', join(out, 'api.ts'), '--client', 'fetch'],
} satisfies Record<Generator, Command>

const outputOf = (generator: Generator, document: string): string => join('generated', basename(document), generator)

/** Generates into an empty folder. Once the clock has stopped, it checks that the output has just these operations. */
function generating(generator: Generator, document: string, operations: Operation[], env = process.env): Trial {
  return () => {
    const out = workFolder(outputOf(generator, document))
    const figures = timed(commands[generator](document, out), env)
    checkOperations(generator, out, operations)
    return figures
  }
}

export async function generateGitHub(): Promise<Comparison[]> {
  const folder = workFolder('documents')
  const json = githubIn(folder)
  const document = JSON.parse(readFileSync(json, 'utf8'))
  const yaml = join(folder, 'github.yaml')
  writeFileSync(yaml, dump(document))
  const operations = operationsOf(document.paths)
  const peers = ['oazapfts', 'openapi-typescript', 'hey-api with Zod'] as const
  const read = (file: string): string => `require('node:fs').readFileSync(${JSON.stringify(file)}, 'utf8')`
  const figures = await interleave(7, {
    Tenon: generating('Tenon', json, operations),
    ...Object.fromEntries(peers.map((name) => [name, generating(name, json, operations)])),
    'Tenon, from YAML': generating('Tenon', yaml, operations),
    'JSON.parse alone': () => timed(['-e', `JSON.parse(${read(json)})`]),
    'YAML parse alone': () => timed(['-e', `require('../node_modules/js-yaml').load(${read(yaml)})`]),
  })
  checkGitHubTypes((generator) => join(cacheFolder, outputOf(generator, json)))
  const seconds = column(figures, 'seconds')
  const memory = column(figures, 'mebibytes')
  const fastest = fastestOf(seconds, peers)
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
  const { paths } = load(readFileSync(document, 'utf8')) as { paths: Record<string, object> }
  const operations = operationsOf(paths)
  // Where this is set, Node reads the certificates at every start, which flatters any ratio to bare Node.
  const { NODE_EXTRA_CA_CERTS: certificates, ...without } = process.env
  const bare = ['--input-type=module', '-e', '']
  const figures = await interleave(15, {
    Tenon: generating('Tenon', document, operations),
    orval: generating('orval', document, operations),
    'bare Node': () => timed(bare),
    ...(certificates && {
      'Tenon, no extra CAs': generating('Tenon', document, operations, without),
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
    const merged = (part: (copy: (typeof copies)[0]) => object): Record<string, object> =>
      Object.assign({}, ...copies.map(part))
    const paths = merged((copy) => copy.paths)
    const file = join(folder, `${operations}.json`)
    writeFileSync(
      file,
      JSON.stringify({ ...copies[0], paths, components: { schemas: merged((copy) => copy.components.schemas) } }),
    )
    return generating('Tenon', file, operationsOf(paths))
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
