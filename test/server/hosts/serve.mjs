// Serves the app on Bun or Deno, and prints the port. The argument is the URL of the generated server.ts.
import process from 'node:process'
import { createApp } from './app.mjs'

const { fetch } = createApp(await import(process.argv[2]))
const address = { hostname: '127.0.0.1', port: 0 }
if (globalThis.Bun) console.log(String(Bun.serve({ ...address, fetch }).port))
else Deno.serve({ ...address, onListen: ({ port }) => console.log(String(port)) }, fetch)
