import type { Job } from '../config.js'
import type { GeneratedFile } from '../extension.js'

export const configPath = 'tenon.config.json'

/** The files that make the folder a package. `job` is absent where the document cannot be read a second time. */
export function packageFiles(folderName: string, job: Job | undefined): GeneratedFile[] {
  const name =
    folderName
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'server'
  const manifest = {
    name,
    private: true,
    type: 'module',
    scripts: {
      start: 'node --import tsx src/main.ts',
      dev: 'node --import tsx --watch src/main.ts',
      test: 'node --import tsx --test test/*.test.ts',
      typecheck: 'tsc',
      // Tenon is no dependency: the server runs without it, and the registry's package of that name is another.
      generate: job && 'tenon generate',
    },
    dependencies: { tsx: '^4.20.0' },
    devDependencies: { '@types/node': '^20.19.0', typescript: '^5.9.0' },
  }
  const compilerOptions = {
    target: 'es2023',
    lib: ['es2023'],
    module: 'nodenext',
    types: ['node'],
    strict: true,
    noUncheckedIndexedAccess: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  }
  return [
    json('package.json', manifest),
    json('tsconfig.json', { compilerOptions, include: ['src', 'test'] }),
    ...(job ? [json(configPath, job)] : []),
    { path: '.gitignore', content: 'node_modules\n' },
    { path: 'README.md', content: readme(name) },
  ]
}

function json(path: string, value: object): GeneratedFile {
  return { path, content: `${JSON.stringify(value, null, 2)}\n` }
}

function readme(name: string): string {
  return `# ${name}

\`\`\`sh
npm install
npm start          # on port 3000, or PORT; npm run dev restarts on every change
npm test
npm run typecheck
\`\`\`

Fill in the handlers in \`src/handlers/\` and, if the API has security schemes, the verifiers in \`src/security.ts\`.

\`src/api/\` and \`src/handlers/index.ts\` are generated. When the document changes, run \`tenon scaffold\` again: it keeps
your code and lists the new operations. \`npm run typecheck\` then shows what else must change.
`
}
