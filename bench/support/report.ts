import { type Comparison, ratioOf, rounded } from './measure.js'

/** A comparison as Markdown: each contestant's median, its spread and its ratio to the first row, then the targets. */
export function tableOf({ title, unit, rows, targets }: Comparison): string {
  const [first] = Object.values(rows)
  const lines = Object.entries(rows).map(([name, figure]) => {
    const { median, least, most } = figure
    const spread = least === most ? '' : `${rounded(least)} to ${rounded(most)}`
    return `| ${name} | ${rounded(median)} | ${spread} | ${rounded(ratioOf(figure, first))} |`
  })
  const verdicts = targets.map(
    ({ claim, measured, met }) => `- ${met ? 'Met' : '**Missed**'}, ${claim}. Measured ${measured}.`,
  )
  const table = [`| | Median, ${unit} | Range | Ratio |`, '|---|--:|--:|--:|', ...lines]
  return [`### ${title}`, table.join('\n'), verdicts.join('\n')].filter(Boolean).join('\n\n')
}

const panel = { width: 430, labels: 165, bars: 195, row: 19 }

/** The comparisons as panels of bars, in two columns. */
export function chartOf(comparisons: Comparison[]): string {
  const bottoms = [10, 10]
  const panels = comparisons.map(({ title, unit, better, rows }) => {
    const side = bottoms.indexOf(Math.min(...bottoms))
    const top = bottoms[side] ?? 0
    const entries = Object.entries(rows)
    const longest = Math.max(...entries.map(([, figure]) => figure.median))
    bottoms[side] = top + 56 + entries.length * panel.row
    const bars = entries.map(([name, { median }], index) => {
      const y = 38 + index * panel.row
      const width = Math.max(1, Math.round((median / longest) * panel.bars))
      return (
        `<text x="${panel.labels - 8}" y="${y + 11}" text-anchor="end">${name}</text>` +
        `<rect x="${panel.labels}" y="${y}" width="${width}" height="14" fill="${name.startsWith('Tenon') ? '#1b7f5c' : '#b4bac2'}"/>` +
        `<text x="${panel.labels + width + 6}" y="${y + 11}">${rounded(median)}</text>`
      )
    })
    const heading = `<text y="14" font-weight="bold">${title}</text><text y="29" fill="#59636e">${unit}; ${better} is better</text>`
    return `<g transform="translate(${14 + side * panel.width} ${top})">\n${[heading, ...bars].join('\n')}\n</g>`
  })
  const size = `width="${2 * panel.width + 14}" height="${Math.max(...bottoms)}"`
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12">\n<rect ${size} fill="#fff"/>\n${panels.join('\n')}\n</svg>\n`
}
