import { once } from 'node:events'
import { diagnosticOf } from './problems.js'
import { emptyOutcome, inputSize, type Outcome, runTask, type Task } from './task.js'

/** Below this much input for each thread, starting one and warming its compiler costs more than it saves. */
const bytesPerThread = 2 * 1024 * 1024

export interface BatchListener {
  /** The task whose outcome comes next. */
  awaiting?(task: Task, index: number, count: number): void
  /** Called in the tasks' order, whichever finishes first. */
  outcome?(outcome: Outcome): void
}

/** Runs tasks, on several cores where that pays. */
export async function runTasks(tasks: readonly Task[], listener: BatchListener = {}): Promise<Outcome[]> {
  const outcomes: (Outcome | undefined)[] = []
  const waiting = new Map(tasks.entries())
  let reported = 0
  const report = (): void => {
    for (let next = outcomes[reported]; next; next = outcomes[++reported]) listener.outcome?.(next)
    const task = tasks[reported]
    if (task) listener.awaiting?.(task, reported, tasks.length)
  }
  const drain = async (run: (task: Task) => Promise<Outcome>, accepts: (task: Task) => boolean): Promise<void> => {
    for (const [index, task] of waiting) {
      if (!accepts(task)) continue
      waiting.delete(index)
      outcomes[index] = await run(task)
      report()
    }
  }
  report()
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
  const sizes = tasks.filter(isPortable).map(inputSize)
  if (sizes.length < 2) return 1
  const total = sizes.reduce((sum, size) => sum + size)
  // The largest input takes one thread however many there are; only the rest can be shared out.
  const rest = total - sizes.reduce((largest, size) => Math.max(largest, size))
  return Math.min(
    process.getBuiltinModule('node:os').availableParallelism(),
    sizes.length,
    1 + Math.floor(rest / bytesPerThread),
  )
}

async function startWorker(): Promise<{ run(task: Task): Promise<Outcome>; stop(): Promise<unknown> }> {
  const { Worker } = await import('node:worker_threads')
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
