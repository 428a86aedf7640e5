export { type Config, defineConfig, type Job } from './config.js'
export type { GeneratedFile } from './extension.js'
export { type GenerateOptions, type GenerateResult, generate } from './generate.js'
export type { Diagnostic } from './model/diagnostic.js'
