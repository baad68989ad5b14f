import { InverseHessian } from './inverse-hessian.ts';
import { lineThrough, wolfeSearch } from './line-search.ts';
import { type Method, norm, type Objective, smoothPoints } from './minimize.ts';

const MOST_PROBES = 10;
const NEGLIGIBLE_STEP = 1e-10;

/** Limited-memory BFGS (Liu and Nocedal, 1989), for a smooth objective of `size` variables. */
export function lbfgs(objective: Objective, size: number): Method {
  const points = smoothPoints(objective);
  const hessian = new InverseHessian();
  const direction = new Float64Array(size);
  return {
    ...points,
    forget: () => hessian.forget(),
    step(from, to, isFirst) {
      if (!hessian.descend(from.gradient, direction)) return false;
      const line = lineThrough(from, direction, to, () => points.evaluate(to));
      const firstStep = isFirst ? 1 / norm(direction) : 1;
      const step = wolfeSearch(line, { firstStep, mostProbes: MOST_PROBES });
      if (step === undefined || step * norm(from.gradient) < NEGLIGIBLE_STEP) return false;
      hessian.remember(from.x, to.x, from.gradient, to.gradient);
      return true;
    },
  };
}
