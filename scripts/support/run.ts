import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { root } from '../../test/support/typescript.js'

/** Runs a command without blocking a server in this process. If it fails, so does this. */
export async function run(
  command: string,
  parameters: string[],
  { cwd = root, env = {} }: { cwd?: string; env?: Record<string, string> } = {},
): Promise<void> {
  const child = spawn(command, parameters, { cwd, stdio: 'inherit', env: { ...process.env, ...env } })
  const [status] = await once(child, 'exit')
  if (status !== 0) process.exit(status ?? 1)
}
