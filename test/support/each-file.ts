// Test files share their modules, so a hook in a helper would apply only to the first file that imports it.
import { afterAll } from 'vitest'
import { removeProjects } from '../cli/project.js'

afterAll(removeProjects)
