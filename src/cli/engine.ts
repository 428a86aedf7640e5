import { inputSize, type Task } from '../jobs/task.js'

/** Node 20's defaults suit a server, not a run of a second or two over a large document. Later engines differ. */
export function tuneForOneRun(tasks: readonly Task[]): void {
  const isLarge = tasks.length === 1 && tasks.every((task) => inputSize(task) > 1 << 20)
  if (!isLarge || !process.versions.v8.startsWith('11.3.')) return
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  // Otherwise a second core is spent on optimising code that has finished by the time it is ready.
  setFlagsFromString('--interrupt-budget=250000')
  setFlagsFromString('--no-turbo-inlining')
  // Otherwise what the YAML parser leaves behind is never collected.
  setFlagsFromString('--heap-growing-percent=100')
}
