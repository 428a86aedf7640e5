// Prints how many values a second one validator gets through, and its verdicts. Usage: node validators.mjs <name>
import { readFileSync } from 'node:fs'

const { schema, valid, invalid } = JSON.parse(
  readFileSync(new URL('../.cache/validation/work.json', import.meta.url), 'utf8'),
)

const validators = {
  async tenon() {
    const { validateOrder } = await import('../.cache/validation/api/validators.js')
    return (value) => validateOrder(value).ok
  },
  async zod() {
    const z = await import('zod')
    const formats = { uuid: z.uuid(), 'date-time': z.iso.datetime({ offset: true }) }
    const field = (rule) => {
      if (rule.enum) return z.enum(rule.enum)
      if (rule.type === 'string') return formats[rule.format] ?? z.string().min(rule.minLength).max(rule.maxLength)
      if (rule.type === 'array') return z.array(field(rule.items))
      if (rule.type === 'boolean') return z.boolean()
      return (rule.type === 'integer' ? z.int() : z.number()).min(rule.minimum)
    }
    const fields = Object.entries(schema.properties).map(([name, rule]) => [name, field(rule)])
    const compiled = z.compile(z.object(Object.fromEntries(fields)))
    return (value) => compiled.safeParse(value).success
  },
  async ajv() {
    const [{ Ajv }, { default: addFormats }] = await Promise.all([import('ajv'), import('ajv-formats')])
    return addFormats(new Ajv()).compile(schema)
  },
  async typebox() {
    const compiled = (await import('typebox/compile')).Compile(schema)
    return (value) => compiled.Check(value)
  },
}

const isValid = await validators[process.argv[2]]()

function rateOver(milliseconds) {
  const start = performance.now()
  let passed = 0
  while (performance.now() - start < milliseconds) for (const value of valid) if (isValid(value)) passed++
  return passed / ((performance.now() - start) / 1000)
}

rateOver(500)
const rate = rateOver(1000)
const agrees = valid.every((value) => isValid(value)) && !invalid.some((value) => isValid(value))
console.log(JSON.stringify({ rate, agrees }))
