import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative } from 'node:path';

/* What an installed package holds. */

/** Relative to `folder`, without any packages below it. */
export function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .filter((file) => !file.startsWith('node_modules/'))
    .sort();
}

/** An import or an export, a dynamic import, or a lookup through `createRequire`. */
const SPECIFIER = /(?:^(?:import|export) (?:.* from )?|\bimport\(|\)\.resolve\()'([^.'][^']*)'/gm;

/** The packages that the Node code in `folder` names. */
export function importedPackages(folder: string): string[] {
  const names = filesIn(folder)
    .filter((file) => file.endsWith('.js') && !file.startsWith('dist/dashboard/'))
    .flatMap((file) => [...readFileSync(join(folder, file), 'utf8').matchAll(SPECIFIER)])
    .map(([, specifier]) => specifier)
    .filter((specifier) => !isBuiltin(specifier))
    .map((specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'));
  return [...new Set(names)].sort();
}

/** The packages in the dashboard's bundle, from the list that Vite writes beside it. */
export function bundledPackages(folder: string): { name: string; license?: string }[] {
  const list = readFileSync(join(folder, 'dist/dashboard/assets/licenses.md'), 'utf8');
  return [...list.matchAll(/^## (\S+) - \S+(?: \((.+)\))?$/gm)].map(([, name, license]) => ({
    name,
    license,
  }));
}
