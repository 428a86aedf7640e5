// Runs the commands and compiles the samples of the README and the guides. CONTRIBUTING.md has the convention.
import { spawnSync } from 'node:child_process'
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fromMarkdown } from 'mdast-util-from-markdown'
import { beforeAll, expect, test } from 'vitest'
import { cli, exampleApi, Project, root } from './project.js'

interface Block {
  lang: string
  code: string
  line: number
  file?: string
}

const pages = [...readdirSync(root), ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => ({ path, folder: basename(path, '.md'), blocks: blocksOf(readFileSync(join(root, path), 'utf8')) }))
const { scripts } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const project = new Project({
  'openapi.yaml': exampleApi,
  'bin/tenon': `#!/bin/sh\nexec "${process.execPath}" "${cli}" "$@"`,
})

function blocksOf(markdown: string): Block[] {
  const within = (node: any): any[] => (node.type === 'code' ? [node] : (node.children ?? []).flatMap(within))
  return within(fromMarkdown(markdown))
    .filter(({ meta }) => !/\bfragment\b/.test(meta ?? ''))
    .map(({ lang, meta, value, position }) => ({
      lang,
      code: `${value}\n`,
      line: position.start.line,
      file: meta?.match(/\bfile=(\S+)/)?.[1],
    }))
}

function commandsOf(blocks: Block[]): string[] {
  const lines = blocks.flatMap(({ lang, code }) => (lang === 'sh' ? code.replaceAll('\\\n', ' ').split('\n') : []))
  return lines.map((line) => line.replace(/(^|\s+)#.*/, '').trim()).filter(Boolean)
}

async function run(command: string, folder: string): Promise<void> {
  const shell = (line: string) => {
    const env = { ...process.env, PATH: `${project.path('bin')}:${process.env.PATH}` }
    return spawnSync('sh', ['-c', line], { cwd: project.path(folder), env, encoding: 'utf8', timeout: 120_000 })
  }
  const own = command.slice(command.search(/\btenon /))
  if (command.includes('://')) {
    // Nothing is fetched: with --help, the flags are read and no more.
    expect(shell(`${own.replace(/ [>|].*/, '')} --help`), command).toMatchObject({ status: 0, stderr: '' })
  } else if (/^tenon mock |--watch/.test(own)) {
    const running = project.start(own.slice('tenon '.length) + (own.startsWith('tenon mock') ? ' --port 0' : ''), {
      cwd: folder,
    })
    await running.says(/Ctrl\+C/)
    expect(await running.stop(), command).toMatchObject({ status: 0, stderr: expect.not.stringContaining('error') })
  } else {
    const { status, stderr } = shell(command)
    expect(status, `${command}\n${stderr}`).toBe(0)
  }
}

beforeAll(async () => {
  chmodSync(project.install().path('bin/tenon'), 0o755)
  expect(await project.tenon('generate openapi.yaml -o api')).toMatchObject({ status: 0 })
  for (const { folder, blocks } of pages) {
    const samples = blocks.flatMap(({ lang, code, line, file }) => {
      // The padding makes the compiler's line numbers those of the page.
      if (lang === 'ts') return [[file ?? `line-${line}.ts`, '\n'.repeat(line) + code]]
      return file ? [[file, code]] : []
    })
    const files = [['package.json', '{ "type": "module" }'], ['openapi.yaml', exampleApi], ...samples]
    project.write(Object.fromEntries(files.map(([name, text]) => [`pages/${folder}/${name}`, text])))
    cpSync(project.path('api'), project.path(`pages/${folder}/api`), { recursive: true })
  }
})

test.each(pages.filter(({ blocks }) => commandsOf(blocks).length > 0))('the commands of $path work', async (page) => {
  for (const command of commandsOf(page.blocks)) {
    expect(command, 'a package of this name on the registry is not this one').not.toMatch(
      /\b(npx|dlx|bunx|install|add|i)( -\S+)* tenon(@\S*)?( |$)/,
    )
    for (const [, script] of command.matchAll(/\bnpm run (?:-\S+ )*([\w:-]+)/g))
      expect(scripts, command).toHaveProperty([script])
    if (/(^|\| )(\w+=\S+ )?tenon /.test(command)) await run(command, `pages/${page.folder}`)
  }
})

test('the TypeScript samples compile', async () => {
  const files = pages.flatMap(({ folder, blocks }) =>
    blocks.flatMap(({ lang, line, file }) => (lang === 'ts' ? `pages/${folder}/${file ?? `line-${line}.ts`}` : [])),
  )
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'nodenext',
    moduleDetection: 'force',
    allowImportingTsExtensions: true,
    types: ['node'],
    // The tests' build has no declarations, so the package's types come from its source.
    paths: { tenon: [join(root, 'src/index.ts')], 'tenon/*': [join(root, 'src/plugins/*.ts')] },
  }
  project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, files }) })
  const { status, stdout } = await project.node([join(root, 'node_modules/typescript/bin/tsc'), '-p', '.']).ended
  expect(files.length).toBeGreaterThan(0)
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
})
