import { spawnSync } from 'node:child_process'

/** Runs a program to its end and returns what it printed. It throws if the program fails. */
export function run(
  command: string,
  args: string[],
  options: { cwd?: string; input?: string; env?: NodeJS.ProcessEnv } = {},
): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...options,
    env: { ...process.env, ...options.env },
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  })
  if (status === 0) return stdout
  throw new Error(`${command} ${args.join(' ')} failed: ${error ?? (stderr || stdout).slice(0, 20_000)}`)
}

export function isInstalled(command: 'cargo' | 'go'): boolean {
  return spawnSync(command, ['version']).status === 0
}
