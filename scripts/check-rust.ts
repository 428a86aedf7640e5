// Runs clippy on the Rust output for public documents, with warnings denied.
// Usage: npx tsx scripts/check-rust.ts [--all | <part of a document's name>...]; a sample if there is no argument.
import { RustCrate } from '../test/support/rust.js'
import { checkCompiled } from './support/compiled.js'

await checkCompiled({
  lang: 'rust',
  sample: /^(amazonaws.com__ec2|archive|azure.com__monitor|bitbucket|docker|httpbin|openai|spotify|xkcd)/,
  batchSize: 15_000_000,
  compile(batch) {
    const crate = new RustCrate('corpus')
    for (const { name, files } of batch) crate.add(name, files)
    crate.write('lib.rs', '')
    crate.clippy()
  },
})
