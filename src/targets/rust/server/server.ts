import { schemesOf } from '../../../model/operation-facts.js'
import type { RustFile } from '../file.js'
import type { Contract, Group } from '../operations/operations.js'
import { Reading } from '../operations/reading.js'
import { reexportRuntime } from '../operations/traits.js'
import type { RustProject } from '../project.js'
import { implementIntoResponse, implementReceive } from './messages.js'
import { declareGuard, type Guard } from './security.js'
import { declareRouter, declareService, type Service } from './services.js'
import { declareByTag } from './tags.js'

/** Prints server.rs: the traits to implement and their routers, and then how each message is read and written. */
export function emitServer(project: RustProject, { operations, webhooks, schemes }: Contract): void {
  const { api, settings } = project
  const file = project.module('server', { feature: 'server', summary: 'The traits to implement, and their routers.' })
  reexportRuntime(file, project)

  const serviceFor = ({ endpoints, constant }: Group, role: string, guardRole: string, routes: string): Service => {
    const served = endpoints.map(({ operation }) => operation)
    const guard: Guard = {
      trait: project.traitName(guardRole),
      schemes: schemesOf(api, served).flatMap(({ name }) => schemes.get(name) ?? []),
    }
    if (guard.schemes.length > 0) declareGuard(file, guard, served)
    return { trait: project.traitName(role), description: undefined, routes, endpoints, whole: constant, guard }
  }
  if (operations.endpoints.length > 0) {
    const service = serviceFor(operations, 'Api', 'Security', 'routes')
    if (settings.traitPerTag) declareByTag(api, file, service)
    else declareWhole(file, { ...service, description: api.title }, 'router')
  }
  if (webhooks.endpoints.length > 0) {
    const service = serviceFor(webhooks, 'Webhooks', 'WebhookSecurity', 'webhook_routes')
    declareWhole(file, { ...service, description: 'The requests that the API sends to its users.' }, 'webhook_router')
  }

  const reading = new Reading(project, file, 'server')
  for (const endpoint of [...operations.endpoints, ...webhooks.endpoints]) {
    implementReceive(file, reading, endpoint, schemes)
    implementIntoResponse(file, endpoint)
  }
  reading.finish()
}

function declareWhole(file: RustFile, service: Service, router: string): void {
  declareService(file, service)
  declareRouter(file, service, router)
}
