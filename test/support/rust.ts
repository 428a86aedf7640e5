import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import type { GeneratedFile } from '../../src/extension.js'
import { run } from './toolchain.js'
import { root, scratch, writeFiles } from './typescript.js'

const targetFolder = resolve(process.env['CARGO_TARGET_DIR'] ?? join(root, '.cache/cargo'))

const env = { CARGO_TARGET_DIR: targetFolder, CARGO_PROFILE_DEV_DEBUG: 'false', CARGO_INCREMENTAL: '0' }

/** Runs cargo in a folder, with the build folder that all tests share. */
export function cargo(folder: string, ...args: string[]): string {
  return run('cargo', ['--quiet', ...args], { cwd: folder, env })
}

/**
 * Builds a crate with clippy as its compiler, and throws on any warning. `cargo clippy` and `cargo check` share nothing
 * with a build, so they would compile the crate and all of its dependencies a second time.
 */
export function buildClean(folder: string, ...args: string[]): void {
  run('cargo', ['--quiet', 'rustc', ...args, '--', '-D', 'warnings'], {
    cwd: folder,
    env: { ...env, RUSTC_WORKSPACE_WRAPPER: 'clippy-driver' },
  })
}

/** A file of test/rust/harness, for a crate of this name. */
export function harnessFile(path: 'Cargo.toml' | 'Cargo.lock', name: string): GeneratedFile {
  const content = readFileSync(join(root, 'test/rust/harness', path), 'utf8')
  return { path, content: content.replace('name = "harness"', `name = "${name}"`) }
}

/** Many generated modules in one crate, since each run of the compiler has a fixed cost. */
export class RustCrate {
  readonly name: string
  readonly folder: string
  readonly #modules: string[] = []
  readonly #runtime = new Map<string, string>()

  constructor(name: string) {
    this.name = name
    this.folder = scratch(`rust/${name}`)
    writeFiles(this.folder, [harnessFile('Cargo.toml', name), harnessFile('Cargo.lock', name)])
  }

  /**
   * Adds a generated folder as a module. Modules share one copy of the runtime, which is most of a small one, unless
   * `ownRuntime` keeps the folder exactly as generated.
   */
  add(module: string, files: GeneratedFile[], { ownRuntime = false } = {}): void {
    this.#modules.push(module)
    const own = files.flatMap(({ path, content }) => {
      if (ownRuntime) return { path, content }
      if (!path.startsWith('runtime/'))
        return { path, content: content.replace(/^pub mod runtime;/m, 'pub use crate::runtime;') }
      const known = this.#runtime.get(path)
      const added = content.match(/^pub mod \w+;\n/gm)?.filter((line) => !known?.includes(line)) ?? []
      this.#runtime.set(path, known === undefined ? content : known + added.join(''))
      return []
    })
    writeFiles(join(this.folder, 'src', module), own)
  }

  /** Writes a file under src/. `main.rs` and `lib.rs` get the modules' declarations at their end. */
  write(path: string, content: string): void {
    const isRoot = path === 'main.rs' || path === 'lib.rs'
    const modules = [...this.#modules, ...(this.#runtime.size > 0 ? ['runtime'] : [])]
    const declarations = isRoot ? modules.map((module) => `pub mod ${module};\n`).join('') : ''
    const runtime = isRoot ? [...this.#runtime].map(([path, content]) => ({ path, content })) : []
    writeFiles(join(this.folder, 'src'), [{ path, content: `${content}\n${declarations}` }, ...runtime])
  }

  /** Throws on any warning, and builds nothing. */
  clippy(): void {
    cargo(this.folder, 'clippy', '--', '-D', 'warnings')
  }

  /** Returns the path of the program. It throws on any warning, also of clippy. */
  build(): string {
    buildClean(this.folder)
    return join(targetFolder, 'debug', this.name)
  }
}
