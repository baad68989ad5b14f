import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { digestSources, findBuild, PACKAGE_BUILD } from './builds.ts';
import type { Kernels } from './kernels.ts';

let kernels: Kernels | undefined;

/** The C++ kernels. They load on first use, so scoring single rows needs no addon. */
export function native(): Kernels {
  kernels ??= load();
  return kernels;
}

function load(): Kernels {
  const require = createRequire(import.meta.url);
  // Another build, such as the one with sanitizers.
  if (process.env.PIPEFIT_ADDON_FILE) return require(process.env.PIPEFIT_ADDON_FILE) as Kernels;
  const build = findBuild(digestSources());
  const { addon } = build ?? PACKAGE_BUILD;
  try {
    return require(addon) as Kernels;
  } catch (cause) {
    const advice = build ? `Delete ${dirname(addon)}, then run` : 'Run';
    throw new Error(
      `The native addon ${addon} did not load. ${advice} \`pipefit build\` to compile it for this machine.`,
      { cause },
    );
  }
}
