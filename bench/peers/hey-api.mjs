// Usage: node hey-api.mjs <document> <folder>
import { createClient } from '@hey-api/openapi-ts'

const [input, output] = process.argv.slice(2)
await createClient({
  input,
  output,
  logs: { level: 'silent', file: false },
  plugins: [
    '@hey-api/client-fetch',
    '@hey-api/typescript',
    'zod',
    { name: '@hey-api/sdk', validator: { response: true } },
  ],
})
