import { native } from '../native/addon.ts';
import { type Minimum, norm, type Objective, type Stopping } from './minimize.ts';

/**
 * Steps of a fixed multiple of the gradient, until one after the first is shorter than `tol` times
 * the point's own length. As in Spark, the history then lacks the value after that last step.
 */
export function gradientDescent(
  objective: Objective,
  start: Float64Array,
  { stepSize, maxIter, tol, progress }: Stopping & { readonly stepSize: number },
): Minimum {
  const x = start.slice();
  const gradient = new Float64Array(x.length);
  const objectiveHistory = [objective(x, gradient)];
  for (let i = 0; i < maxIter; i++) {
    progress?.(i / maxIter, `iteration ${i + 1} of at most ${maxIter}`);
    native().addScaled(x, x, -stepSize, gradient);
    if (i > 0 && stepSize * norm(gradient) < tol * Math.max(norm(x), 1)) break;
    objectiveHistory.push(objective(x, gradient));
  }
  return { x, objectiveHistory };
}
