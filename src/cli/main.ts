#!/usr/bin/env node
import { generate } from '../generate.js'

console.log(await generate({ input: process.argv[3] ?? '-' }))
