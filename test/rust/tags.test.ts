import { expect, test } from 'vitest'
import { describeRust } from '../support/describe-toolchain.js'
import { filesFor } from '../support/exam.js'
import { cargo, RustCrate } from '../support/rust.js'

const document = `
openapi: 3.1.0
info: { title: Tagged, version: '1' }
paths:
  /cats: { get: { operationId: purr, tags: [cats], responses: { 204: { description: Done } } } }
  /dogs: { get: { operationId: bark, tags: [dogs], responses: { 204: { description: Done } } } }
`

const handler = (method: string, stem: string) => `
    async fn ${method}(&self, _: api::${stem}Request, _: Context) -> Result<api::${stem}Response, BoxError> {
        Ok(api::${stem}Response::Status204)
    }`

const whole = `use api::server::*;
struct Pets;
impl CatsApi for Pets { type Error = BoxError; ${handler('purr', 'Purr')} }
impl DogsApi for Pets { type Error = BoxError; ${handler('bark', 'Bark')} }
pub fn app() -> axum::Router { router(Tags { cats: cats_routes(Pets, ()), dogs: dogs_routes(Pets, ()) }) }`

describeRust('a Rust server with a trait for each tag', () => {
  const check = async (program: string) => {
    const crate = new RustCrate('tags')
    crate.add('api', await filesFor(document, { lang: 'rust', only: ['server'], traitPerTag: true }))
    crate.write('lib.rs', program)
    return cargo(crate.folder, 'build')
  }

  // The first build also compiles the dependencies.
  test('compiles with every handler', () => expect(check(whole)).resolves.toBe(''), 900_000)

  test.each([
    ['a handler missing', handler('bark', 'Bark'), '', 'not all trait items implemented, missing: `bark`'],
    ['a tag missing', 'dogs: dogs_routes(Pets, ())', '', 'missing field `dogs`'],
    ['a tag given twice', 'dogs_routes', 'cats_routes', 'expected `Routes<Dogs>`, found `Routes<Cats>`'],
  ])('does not compile with %s', async (_, right, wrong, error) => {
    await expect(check(whole.replace(right, wrong))).rejects.toThrow(error)
  })
})
