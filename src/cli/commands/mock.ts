import { once } from 'node:events'
import type { RequestListener, Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { printable } from '../../diagnostics/render.js'
import { labelOf } from '../../jobs/inputs.js'
import { usageError } from '../../jobs/problems.js'
import type { Middleware, Reply } from '../../mock/load.js'
import { InputError } from '../../model/diagnostic.js'
import { type Arguments, type Command, onlyInput, optionsIn } from '../command.js'
import { exitStatus } from '../report.js'
import { duration, interruption, plural, type Terminal } from '../terminal.js'

interface Flags {
  port: number
  auth: boolean
}

const host = '127.0.0.1'
const defaultPort = 4010

export const mockCommand: Command<Flags> = {
  usage: 'tenon mock <spec> [--port <n>]',
  summary: 'serve a document, validating requests and answering from its examples and schemas',
  examples: [
    ['tenon mock openapi.yaml', `a mock on http://${host}:${defaultPort}`],
    [`curl -H 'Prefer: code=404' ${host}:${defaultPort}/pets/1`, 'pick a response of the mock'],
  ],
  flags: {
    port: {
      group: 'Run',
      type: 'number',
      placeholder: 'n',
      short: 'p',
      default: defaultPort,
      help: '0 for any free port',
    },
    auth: { group: 'Run', type: 'flag', default: true, help: 'the check that a credential is present' },
  },
  options: optionsIn(['Input', 'Selection', 'Limits'], ['formats']),
  run,
}

async function run({ positionals, options, flags }: Arguments<Flags>, terminal: Terminal): Promise<number> {
  const input = onlyInput(positionals, mockCommand)
  const { port = defaultPort, auth = true } = flags
  if (!Number.isInteger(port) || port < 0 || port > 65_535) throw usageError('--port needs a number from 0 to 65535')
  terminal.progress(`${labelOf(input)}…`)
  const { createMock } = await import('../../mock/mock.js')
  const { mock, diagnostics } = await createMock({ ...options, input, auth, middleware: [requestLog(terminal)] })
  terminal.report(diagnostics)
  if (!mock) return exitStatus(diagnostics)

  const server = await listen(mock.listener, port)
  const stopped = once(interruption(), 'abort')
  const url = `http://${host}:${(server.address() as AddressInfo).port}`
  terminal.say(`Mocking ${plural(mock.api.operations.length, 'operation')} on ${url} (Ctrl+C stops it)`)
  await stopped
  server.close()
  server.closeAllConnections()
  return 0
}

async function listen(listener: RequestListener, port: number): Promise<Server> {
  const { createServer } = await import('node:http')
  const server = createServer(listener).listen(port, host)
  await once(server, 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'it is in use' : error.message
    const hint = 'choose another with --port, or any free one with --port 0'
    throw new InputError({ code: 'listen-failed', message: `cannot listen on port ${port}: ${reason}`, hint })
  })
  return server
}

function requestLog(terminal: Terminal): Middleware {
  return async ({ method, url, operation }, next) => {
    const started = performance.now()
    const reply = await next()
    const status = terminal.paint(
      reply.status < 400 ? 'green' : reply.status < 500 ? 'yellow' : 'red',
      `${reply.status}`,
    )
    const notes = [operation?.name, duration(performance.now() - started), reasonFor(reply)].filter(Boolean).join(', ')
    terminal.say(`${printable(`${method} ${url}`)} ${status} ${terminal.paint('dim', printable(notes))}`)
    return reply
  }
}

function reasonFor({ headers, body }: Reply): unknown {
  const isProblem =
    headers['content-type'] === 'application/problem+json' && String(body).startsWith('{"type":"about:blank"')
  return isProblem && JSON.parse(String(body)).detail
}
