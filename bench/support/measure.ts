/** One contestant's way of doing the work once. It returns its figures by name, such as `seconds`. */
export type Trial = () => Promise<Record<string, number>> | Record<string, number>

export interface Figure {
  median: number
  least: number
  most: number
  /** In the order of the rounds. */
  values: number[]
}

export type Figures = Record<string, Record<string, Figure>>

/** Runs the contestants in turn, round after round, so that a change in the machine's load falls on all alike. */
export async function interleave(rounds: number, trials: Record<string, Trial>): Promise<Figures> {
  const samples = new Map<string, Record<string, number>[]>()
  for (let round = 0; round < Number(process.env['ROUNDS'] ?? rounds); round++) {
    for (const [name, trial] of Object.entries(trials)) samples.set(name, [...(samples.get(name) ?? []), await trial()])
  }
  const summarise = (runs: Record<string, number>[]): Record<string, Figure> =>
    Object.fromEntries(
      Object.keys(runs[0] ?? {}).map((key) => [key, figureOf(runs.map((run) => run[key] ?? Number.NaN))]),
    )
  return Object.fromEntries([...samples].map(([name, runs]) => [name, summarise(runs)]))
}

export function figureOf(values: number[]): Figure {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (index: number): number => sorted.at(index) ?? Number.NaN
  return { median: (at((sorted.length - 1) >> 1) + at(sorted.length >> 1)) / 2, least: at(0), most: at(-1), values }
}

/** One piece of work, done by Tenon and by others. */
export interface Comparison {
  title: string
  unit: string
  better: 'less' | 'more'
  /** Tenon comes first. */
  rows: Record<string, Figure>
  targets: Target[]
}

export interface Target {
  claim: string
  measured: string
  met: boolean
}

/** The figures of one name, for each contestant. */
export function column(figures: Figures, key: string): Record<string, Figure> {
  return Object.fromEntries(Object.entries(figures).flatMap(([name, row]) => (row[key] ? [[name, row[key]]] : [])))
}

export function median(rows: Record<string, Figure>, name: string): number {
  return rows[name]?.median ?? Number.NaN
}

/** Of these rows of times, the one with the least median. */
export function fastestOf(rows: Record<string, Figure>, names: readonly string[]): string {
  return names.reduce((best, name) => (median(rows, name) < median(rows, best) ? name : best))
}

/** The median of each round's ratio. The machine's speed drifts between rounds, and that cancels within one. */
export function ratioOf(figure: Figure | undefined, base: Figure | undefined): number {
  if (!figure || !base || figure.values.length !== base.values.length) {
    return (figure?.median ?? Number.NaN) / (base?.median ?? Number.NaN)
  }
  return figureOf(figure.values.map((value, round) => value / (base.values[round] ?? Number.NaN))).median
}

export function ratio(rows: Record<string, Figure>, name: string, base: string): number {
  return ratioOf(rows[name], rows[base])
}

export function atLeast(claim: string, measured: number, bound: number, unit = '×'): Target {
  return {
    claim: `${claim}: at least ${bound}${unit}`,
    measured: `${rounded(measured)}${unit}`,
    met: measured >= bound,
  }
}

export function atMost(claim: string, measured: number, bound: number, unit = '×'): Target {
  return { claim: `${claim}: at most ${bound}${unit}`, measured: `${rounded(measured)}${unit}`, met: measured <= bound }
}

/** Three significant digits, which is more than the machine's noise leaves. */
export function rounded(value: number): string {
  return (value >= 1000 ? Math.round(value) : Number(value.toPrecision(3))).toLocaleString('en-US')
}
