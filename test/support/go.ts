import { join } from 'node:path'
import type { GeneratedFile } from '../../src/extension.js'
import { ask, type Language, typesAsked } from './exam.js'
import { run } from './toolchain.js'
import { scratch, writeFiles } from './typescript.js'

/** Many generated packages in one module, which is called `exam`. */
export class GoModule {
  readonly folder: string

  constructor(name: string) {
    this.folder = scratch(`go/${name}`)
    writeFiles(this.folder, [{ path: 'go.mod', content: 'module exam\n\ngo 1.24\n' }])
  }

  add(name: string, files: GeneratedFile[]): void {
    writeFiles(join(this.folder, name), files)
  }

  /** Throws if gofmt would change a file, or if vet finds anything. */
  lint(): void {
    const changes = run('gofmt', ['-l', '.'], { cwd: this.folder })
    if (changes) throw new Error(`gofmt would change these files of ${this.folder}:\n${changes}`)
    run('go', ['vet', './...'], { cwd: this.folder })
  }

  /** Builds a program and returns its path. */
  build(main: string): string {
    writeFiles(this.folder, [{ path: 'main.go', content: main }])
    // Without optimisations, which cost more than they save here.
    run('go', ['build', '-buildvcs=false', '-gcflags=exam/...=-N -l', '-o', 'program', '.'], { cwd: this.folder })
    return join(this.folder, 'program')
  }
}

const program = `package main

import (
	"encoding/json"
	"os"
IMPORTS
)

type validator interface{ Validate() error }

func answer(text string, value validator) map[string]string {
	if err := json.Unmarshal([]byte(text), value); err != nil {
		return map[string]string{"decode": err.Error()}
	}
	if err := value.Validate(); err != nil {
		return map[string]string{"validate": err.Error()}
	}
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return map[string]string{"encoded": string(encoded)}
}

func create(name string) validator {
	switch name {
CASES
	}
	panic(name)
}

func main() {
	in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	var question [2]string
	for in.Decode(&question) == nil {
		out.Encode(answer(question[1], create(question[0])))
	}
}
`

const examine: Language['examine'] = (name, papers) => {
  const module = new GoModule(name)
  for (const [index, { files }] of papers.entries()) module.add(`paper${index}`, files)
  module.lint()
  const asked = typesAsked(papers)
  const imports = new Set(asked.map(({ paper }) => `paper${paper} "exam/paper${paper}"`))
  const cases = asked.map(({ paper, type }) => `case "${paper} ${type}": return new(paper${paper}.${type})`)
  const path = module.build(program.replace('IMPORTS', [...imports].join('\n')).replace('CASES', cases.join('\n')))
  return ask(papers, (input) => run(path, [], { input }))
}

export const go: Language = { lang: 'go', examine }
