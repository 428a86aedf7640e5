import { readFileSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Jiti, ModuleCache } from 'jiti'

const moduleSyntax = /(?:^|;)\s*(?:import[\s{*'"]|export[\s{*]|await\s)/m

/** Runs a config module, and adds the local modules that it imports to `files`. None of them stays in any cache. */
export async function evaluateConfig(file: string, text: string, files: string[]): Promise<unknown> {
  const { createJiti } = await import('jiti')
  // `tenon` is this very installation, even a global one that the project could not resolve.
  const jiti = createJiti(file, { virtualModules: { tenon: await import('../index.js') } })
  const before = new Set(Object.keys(jiti.cache))
  try {
    const loaded = await transpileAndRun(jiti, file, text, reloadingCache())
    return await ((loaded as { default?: unknown } | undefined)?.default ?? loaded)
  } finally {
    for (const module of Object.keys(jiti.cache)) {
      if (before.has(module) || isInstalled(module)) continue
      files.push(resolve(module))
      delete jiti.cache[module]
    }
  }
}

/** Node would keep a module that it has imported for good; a transpiled one can be loaded again when it changes. */
function transpileAndRun(jiti: Jiti, filename: string, text: string, cache: ModuleCache): unknown {
  return jiti.evalModule(text, { filename, cache, async: true, forceTranspile: true })
}

/**
 * jiti leaves imported JavaScript to Node, and has no option against that. But it enters each module in this cache
 * before running it, which is the moment to take over that module's imports.
 */
function reloadingCache(): ModuleCache {
  const cache: ModuleCache = new Proxy<ModuleCache>(
    {},
    {
      set(modules, filename, module: { require: Jiti }) {
        transpileLocalImports(module.require, cache)
        return Reflect.set(modules, filename, module)
      },
    },
  )
  return cache
}

function transpileLocalImports(jiti: Jiti, cache: ModuleCache): void {
  const importAsUsual = jiti.import
  jiti.import = async <Module>(...[specifier, options]: Parameters<Jiti['import']>): Promise<Module> => {
    // jiti knows a file by its path with forward slashes.
    const filename = localScript(jiti, specifier)?.replaceAll(sep, '/')
    if (!filename || filename in cache) return importAsUsual<Module>(specifier, options)
    const text = readFileSync(filename, 'utf8')
    // Transpiling would make CommonJS strict. What is required, unlike what is imported, can be dropped from Node's cache.
    const isCommonJs = filename.endsWith('.cjs') || (filename.endsWith('.js') && !moduleSyntax.test(text))
    return (isCommonJs ? jiti(filename) : transpileAndRun(jiti, filename, text, cache)) as Module
  }
}

/** The JavaScript file of the project that a specifier names by its path, if it does. */
function localScript(jiti: Jiti, specifier: string): string | undefined {
  const url = /^(?:[./#]|file:)/.test(specifier) ? jiti.esmResolve(specifier, { try: true }) : undefined
  const file = url?.startsWith('file:') ? fileURLToPath(url) : undefined
  return file && /\.[cm]?js$/.test(file) && !isInstalled(file) ? file : undefined
}

function isInstalled(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file)
}
