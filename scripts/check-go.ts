// Runs gofmt and go vet on the Go output for public documents.
// Usage: npx tsx scripts/check-go.ts [<part of a document's name>...]; all of them if there is no argument.
import { GoModule } from '../test/support/go.js'
import { checkCompiled } from './support/compiled.js'

await checkCompiled({
  lang: 'go',
  sample: /./,
  batchSize: 30_000_000,
  compile(batch) {
    const module = new GoModule('corpus')
    for (const { name, files } of batch) module.add(name, files)
    module.lint()
  },
})
