import { atMost, type Comparison, column, interleave, ratio } from '../support/measure.js'
import { timed } from '../support/programs.js'

export async function streaming(): Promise<Comparison[]> {
  const [small, large] = ['256 MiB each way', '1 GiB each way']
  const sized = (mebibytes: number) => () => timed(['--import', 'tsx', 'streaming.ts', String(mebibytes)])
  const rows = column(await interleave(3, { [small]: sized(256), [large]: sized(1024) }), 'mebibytes')
  const targets = [atMost('memory for four times the bytes', ratio(rows, large, small), 1.25)]
  return [{ title: 'Stream through client and server: peak memory', unit: 'MiB', better: 'less', rows, targets }]
}
