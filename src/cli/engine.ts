import { inputSize, type Task } from '../jobs/task.js'

/**
 * In a run of a second or two, Node 20 spends a second core on optimising code that has finished by the time it is
 * ready. Making it wait longer takes a fifth off a large document. Later engines have a cheaper tier, and no such flag.
 */
export function tuneForOneRun(tasks: readonly Task[]): void {
  const isLarge = tasks.length === 1 && tasks.every((task) => inputSize(task) > 1 << 20)
  if (!isLarge || !process.versions.v8.startsWith('11.3.')) return
  process.getBuiltinModule('node:v8').setFlagsFromString('--interrupt-budget=600000')
}
