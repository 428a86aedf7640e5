// The library. Every name here is a promise to its users.
export { type Config, defineConfig, type Job } from './config.js'
export { renderDiagnostics } from './diagnostics/render.js'
export type { Context, GeneratedFile, ReadContext, Reader, Source, Target, Transform } from './extension.js'
export { type GenerateOptions, type GenerateResult, generate } from './generate.js'
export type { Input } from './load/loader.js'
export {
  type Api,
  type Content,
  createApi,
  type Operation,
  type OperationResponse,
  type Parameter,
} from './model/api.js'
export { createOperation, schema } from './model/build.js'
export { type Diagnostic, type Finding, InputError } from './model/diagnostic.js'
export type { Json } from './model/json.js'
export { operationNames } from './model/operation-names.js'
export type { Origin } from './model/origin.js'
export { allSchemas } from './model/reach.js'
export type { Schema } from './model/schema.js'
export type { Shape } from './model/shape.js'
export { createShapes, type ShapeView } from './model/shape-view.js'
export type { Options, Settings } from './options/settings.js'
export { createSampleReader, type FormatDetector } from './readers/sample/index.js'
