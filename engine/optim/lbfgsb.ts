import { inner, times } from '../linalg/small-matrix.ts';
import { native } from '../native/addon.ts';
import { CompactHessian } from './compact-hessian.ts';
import { lineThrough, wolfeSearch } from './line-search.ts';
import { type Method, type Objective, type Point, smoothPoints } from './minimize.ts';

/** A range for each variable, either end of which may be infinite. */
export interface Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

const MOST_PROBES = 64;
/** Spark stops, whatever `tol` is, once a gradient step within the box would move less than this. */
const NEGLIGIBLE_MOVE = 1e-5;

/** L-BFGS within a box (Byrd, Lu, Nocedal and Zhu, 1995). The start must lie in the box. */
export function lbfgsb(objective: Objective, box: Box): Method {
  const points = smoothPoints(objective);
  const model = new BoxedQuadratic(box);
  const direction = new Float64Array(box.lower.length);
  return {
    ...points,
    forget: () => model.hessian.forget(),
    isStationary: ({ x, gradient }) =>
      x.every((value, j) => Math.abs(clamp(box, j, value - gradient[j]) - value) < NEGLIGIBLE_MOVE),
    step(from, to) {
      native().addScaled(direction, model.lowPoint(from), -1, from.x);
      const line = lineThrough(from, direction, to, () => {
        confine(box, to.x);
        points.evaluate(to);
      });
      const longestStep = Math.max(1, reach(box, from.x, direction));
      const step = wolfeSearch(line, { firstStep: 1, mostProbes: MOST_PROBES, longestStep });
      if (step !== undefined) model.hessian.remember(from, to);
      return step !== undefined;
    },
  };
}

/** Moves `x` to the nearest point of the box. */
export function confine(box: Box, x: Float64Array): void {
  for (let j = 0; j < x.length; j++) x[j] = clamp(box, j, x[j]);
}

function clamp({ lower, upper }: Box, j: number, value: number): number {
  return Math.min(Math.max(value, lower[j]), upper[j]);
}

/** How long variable j can move from `value` at `speed` before it meets a bound. */
function timeToBound({ lower, upper }: Box, j: number, value: number, speed: number): number {
  return speed === 0 ? Infinity : ((speed > 0 ? upper[j] : lower[j]) - value) / speed;
}

/** The longest step from `x` that stays in the box. */
function reach(box: Box, x: Float64Array, direction: Float64Array): number {
  let longest = Infinity;
  for (let j = 0; j < x.length; j++) {
    longest = Math.min(longest, timeToBound(box, j, x[j], direction[j]));
  }
  return longest;
}

/** The quadratic model of the objective, and the arrays in which it is minimised over the box. */
class BoxedQuadratic {
  readonly hessian = new CompactHessian();
  readonly #box: Box;
  readonly #point: Float64Array;
  readonly #direction: Float64Array;
  readonly #scratch: Float64Array;
  readonly #indices: Int32Array;

  constructor(box: Box) {
    const size = box.lower.length;
    this.#box = box;
    this.#point = new Float64Array(size);
    this.#direction = new Float64Array(size);
    this.#scratch = new Float64Array(size);
    this.#indices = new Int32Array(size);
  }

  /** A point of the box where the model around `from` is low. The next call overwrites it. */
  lowPoint(from: Point): Float64Array {
    const middle = this.hessian.middle();
    this.#findCauchyPoint(from, middle);
    this.#improveFreeVariables(from, middle);
    return this.#point;
  }

  /** Follows the gradient, bending at each bound, to the model's first minimum on that path. */
  #findCauchyPoint({ x, gradient }: Point, middle: number[][]): void {
    const { theta, columns } = this.hessian;
    const direction = this.#direction;
    const arrivals = this.#scratch;
    let count = 0;
    for (let j = 0; j < x.length; j++) {
      arrivals[j] = timeToBound(this.#box, j, x[j], -gradient[j]);
      direction[j] = arrivals[j] > 0 ? -gradient[j] : 0;
      if (arrivals[j] > 0 && arrivals[j] < Infinity) this.#indices[count++] = j;
    }
    const bends = this.#indices.subarray(0, count).sort((a, b) => arrivals[a] - arrivals[b]);

    // Vᵀ times the present direction, and Vᵀ times the way travelled.
    const heading = this.hessian.project(direction);
    const travelled = heading.map(() => 0);
    let slope = native().dot(gradient, direction);
    let curvature = -theta * slope - inner(heading, times(middle, heading));
    const leastCurvature = Number.EPSILON * curvature;
    let time = 0;
    for (const j of bends) {
      const span = arrivals[j] - time;
      if (span > -slope / curvature) break;
      const g = gradient[j];
      const row = columns.map((column) => column[j]);
      const weights = times(middle, row);
      for (let i = 0; i < row.length; i++) travelled[i] += span * heading[i];
      time = arrivals[j];
      slope += span * curvature + g * g * (1 - theta * time) - g * inner(weights, travelled);
      curvature -= g * g * (theta + inner(weights, row)) + 2 * g * inner(weights, heading);
      curvature = Math.max(curvature, leastCurvature);
      for (let i = 0; i < row.length; i++) heading[i] += g * row[i];
    }
    time += Math.max(0, -slope / curvature);
    const { lower, upper } = this.#box;
    for (let j = 0; j < x.length; j++) {
      const bound = gradient[j] < 0 ? upper[j] : lower[j];
      this.#point[j] = arrivals[j] <= time ? bound : clamp(this.#box, j, x[j] - time * gradient[j]);
    }
  }

  /** A Newton step in the variables that are not at a bound, cut short where it leaves the box. */
  #improveFreeVariables({ x, gradient }: Point, middle: number[][]): void {
    const { addScaled } = native();
    const { hessian } = this;
    const { lower, upper } = this.#box;
    const point = this.#point;
    let count = 0;
    for (let j = 0; j < x.length; j++) {
      if (point[j] === lower[j] || point[j] === upper[j]) this.#indices[count++] = j;
    }
    const held = this.#indices.subarray(0, count);
    const freePart = (vector: Float64Array): Float64Array => {
      for (let i = 0; i < held.length; i++) vector[held[i]] = 0;
      return vector;
    };
    const freeProducts = (column: Float64Array): number[] => {
      this.#scratch.set(column);
      return hessian.project(freePart(this.#scratch));
    };
    const freeGram = held.length === 0 ? hessian.gram : hessian.columns.map(freeProducts);

    // The model's gradient at the point: g + B (point − x).
    const step = this.#direction;
    addScaled(step, point, -1, x);
    const weights = times(middle, hessian.project(step));
    addScaled(step, gradient, hessian.theta, step);
    hessian.addColumns(step, -1, weights);
    // The free block of B is inverted by the Sherman–Morrison–Woodbury formula.
    const correction = times(hessian.middle(freeGram), hessian.project(freePart(step)));
    hessian.addColumns(step, 1 / hessian.theta, correction);
    for (let j = 0; j < step.length; j++) step[j] /= -hessian.theta;
    addScaled(point, point, Math.min(1, reach(this.#box, point, freePart(step))), step);
    confine(this.#box, point);
  }
}
