import { relative } from 'node:path'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/**
 * Cargo builds one crate at a time, and a test that waits for its turn holds a worker idle. So the files that need it
 * are kept apart, and the longest, which builds the dependencies, comes first. `*` stands for all other files.
 */
const order = ['test/compiled/rust', '*', 'test/rust/http', 'test/cli/', 'test/rust/']

export class CargoSequencer extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rankOf = ({ moduleId }: TestSpecification): number => {
      const path = relative(this.ctx.config.root, moduleId).replaceAll('\\', '/')
      return order.indexOf(order.find((start) => path.startsWith(start)) ?? '*')
    }
    return (await super.sort(files)).sort((a, b) => rankOf(a) - rankOf(b))
  }
}
