import { lbfgs } from './lbfgs.ts';
import { type Box, lbfgsb } from './lbfgsb.ts';
import type { Method, Objective } from './minimize.ts';
import { owlqn } from './owlqn.ts';

/** Σ l1[j] |x[j]| + ½ Σ l2[j] x[j]², where null stands for all zeros. */
export interface Penalty {
  readonly l1: Float64Array | null;
  readonly l2: Float64Array | null;
}

export interface ElasticNet {
  readonly regParam: number;
  readonly elasticNetParam: number;
}

/** The elastic net on `units[j]` × x[j]. A unit of 0 leaves its variable free. */
export function elasticNet(
  { regParam, elasticNetParam }: ElasticNet,
  units: Float64Array,
): Penalty {
  const l1 = regParam * elasticNetParam;
  const l2 = regParam * (1 - elasticNetParam);
  return {
    l1: l1 > 0 ? units.map((unit) => l1 * unit) : null,
    l2: l2 > 0 ? units.map((unit) => l2 * unit * unit) : null,
  };
}

export function withL2(objective: Objective, l2: Float64Array | null): Objective {
  if (!l2) return objective;
  return (x, gradient) => {
    const loss = objective(x, gradient);
    let squares = 0;
    for (let j = 0; j < l2.length; j++) {
      const slope = l2[j] * x[j];
      gradient[j] += slope;
      squares += slope * x[j];
    }
    return loss + squares / 2;
  };
}

/**
 * The method for a smooth loss of `size` variables under a penalty: OWL-QN if it has an L1 part, and
 * L-BFGS-B within a box, where it must have none.
 */
export function penalized(loss: Objective, { l1, l2 }: Penalty, size: number, box?: Box): Method {
  const smooth = withL2(loss, l2);
  if (box) return lbfgsb(smooth, box);
  return l1 ? owlqn(smooth, l1) : lbfgs(smooth, size);
}
