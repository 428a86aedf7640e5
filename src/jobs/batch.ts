import { existsSync, statSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { diagnosticOf } from './problems.js'
import { emptyOutcome, type Outcome, runTask, type Task } from './task.js'

/** Below this much input for each thread, starting one and warming its compiler costs more than it saves. */
const bytesPerThread = 2 * 1024 * 1024

/** Runs tasks, on several cores where that pays. `onOutcome` hears of each in the tasks' order. */
export async function runTasks(tasks: readonly Task[], onOutcome?: (outcome: Outcome) => void): Promise<Outcome[]> {
  const outcomes: (Outcome | undefined)[] = []
  const waiting = new Map(tasks.entries())
  let reported = 0
  const drain = async (run: (task: Task) => Promise<Outcome>, accepts: (task: Task) => boolean): Promise<void> => {
    for (const [index, task] of waiting) {
      if (!accepts(task)) continue
      waiting.delete(index)
      outcomes[index] = await run(task)
      for (let next = outcomes[reported]; next; next = outcomes[++reported]) onOutcome?.(next)
    }
  }
  const threads = threadsFor(tasks)
  const workers = Array.from({ length: threads > 1 ? threads : 0 }, async () => {
    const worker = await startWorker()
    await drain(worker.run, isPortable)
    await worker.stop()
  })
  // With workers, this thread stays free to hand out tasks, and keeps only those that cannot leave it.
  await Promise.all([...workers, drain(runTask, (task) => workers.length === 0 || !isPortable(task))])
  return outcomes.filter((outcome) => outcome !== undefined)
}

/** Functions cannot be sent to another thread, and standard input is this thread's. */
function isPortable({ options: { input, readers, transforms, targets } }: Task): boolean {
  return typeof input === 'string' && input !== '-' && !readers && !transforms && !targets
}

function threadsFor(tasks: readonly Task[]): number {
  const inputs = tasks.filter(isPortable).map((task) => String(task.options.input))
  if (inputs.length < 2) return 1
  const sizes = inputs.map((input) => (existsSync(input) ? statSync(input).size : 0))
  const total = sizes.reduce((sum, size) => sum + size)
  // The largest input takes one thread however many there are; only the rest can be shared out.
  const rest = total - sizes.reduce((largest, size) => Math.max(largest, size))
  return Math.min(availableParallelism(), inputs.length, 1 + Math.floor(rest / bytesPerThread))
}

async function startWorker(): Promise<{ run(task: Task): Promise<Outcome>; stop(): Promise<unknown> }> {
  const { Worker } = await import('node:worker_threads')
  const { once } = await import('node:events')
  const start = (): InstanceType<typeof Worker> => new Worker(new URL('../jobs/worker.js', import.meta.url))
  let worker = start()
  return {
    async run(task) {
      try {
        worker.postMessage(task)
        const [outcome] = await once(worker, 'message')
        return outcome
      } catch (error) {
        // A thread that runs out of memory takes only its own task with it.
        await worker.terminate()
        worker = start()
        return { ...emptyOutcome(task), diagnostics: [diagnosticOf(error)] }
      }
    },
    stop: () => worker.terminate(),
  }
}
