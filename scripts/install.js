// Installs what is missing, here and in the folders named.
import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

function lacksPackages (folder) {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  return Object.keys({ ...dependencies, ...devDependencies }).some(name => !existsSync(join(folder, 'node_modules', name)))
}

for (const cwd of ['.', ...process.argv.slice(2)].filter(lacksPackages)) {
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { cwd, stdio: 'inherit' })
}
