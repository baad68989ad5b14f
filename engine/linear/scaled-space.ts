export interface Scaling {
  /** Each feature's standard deviation. A feature with none gets the coefficient 0. */
  readonly deviations: Float64Array;
  /** What is taken from each feature, or null to leave the features uncentred. */
  readonly centres: Float64Array | null;
  /** The margin at the centres: a variable, or this number. */
  readonly intercept: 'fitted' | number;
  /** How many margins a row has. By default, one. */
  readonly outputs?: number;
  /** The margins' own standard deviation, where they too are scaled. */
  readonly marginUnit?: number;
}

export interface LinearModel {
  /** A row for each output. */
  readonly coefficients: Float64Array;
  readonly intercepts: Float64Array;
}

/**
 * The variables that an optimiser moves: the coefficients of standardised features. Scaling and
 * centring the coefficients instead leaves the rows as they are, sparse and uncopied.
 *
 * Variable j × outputs + k is feature j's for output k, and any fitted intercepts come last. An
 * unscaled model has the same layout, and always has the intercepts.
 */
export class ScaledSpace {
  readonly outputs: number;
  readonly coefficientCount: number;
  readonly size: number;
  readonly #deviations: Float64Array;
  readonly #scales: Float64Array;
  readonly #centres: Float64Array;
  readonly #intercept: Scaling['intercept'];

  constructor({ deviations, centres, intercept, outputs = 1, marginUnit = 1 }: Scaling) {
    this.outputs = outputs;
    this.coefficientCount = deviations.length * outputs;
    this.size = this.coefficientCount + (intercept === 'fitted' ? outputs : 0);
    this.#deviations = deviations;
    this.#scales = deviations.map((deviation) => (deviation > 0 ? marginUnit / deviation : 0));
    this.#centres = centres ?? new Float64Array(deviations.length);
    this.#intercept = intercept;
  }

  /** Writes the model that `x` stands for, in the features' own units. */
  unscale(x: Float64Array, model: Float64Array): void {
    const { outputs, coefficientCount: last } = this;
    const scales = this.#scales;
    const centres = this.#centres;
    for (let k = 0; k < outputs; k++) {
      let intercept = this.#intercept === 'fitted' ? x[last + k] : this.#intercept;
      for (let j = 0, i = k; j < scales.length; j++, i += outputs) {
        const coefficient = x[i] * scales[j];
        model[i] = coefficient;
        intercept -= coefficient * centres[j];
      }
      model[last + k] = intercept;
    }
  }

  /** The chain rule through `unscale`: writes `factor` times the gradient in the variables. */
  scaleGradient(modelGradient: Float64Array, factor: number, gradient: Float64Array): void {
    const { outputs, coefficientCount: last } = this;
    const scales = this.#scales;
    const centres = this.#centres;
    for (let k = 0; k < outputs; k++) {
      const interceptSlope = modelGradient[last + k];
      for (let j = 0, i = k; j < scales.length; j++, i += outputs) {
        gradient[i] = (modelGradient[i] - centres[j] * interceptSlope) * scales[j] * factor;
      }
    }
    for (let i = last; i < this.size; i++) gradient[i] = modelGradient[i] * factor;
  }

  /** Turns the intercepts in `x` from margins at zero into margins at the centres. */
  centreIntercepts(x: Float64Array): void {
    if (this.#intercept !== 'fitted') return;
    const { outputs, coefficientCount: last } = this;
    for (let i = 0; i < last; i++) {
      const j = Math.floor(i / outputs);
      x[last + (i % outputs)] += x[i] * this.#scales[j] * this.#centres[j];
    }
  }

  /** What a penalty multiplies each variable by. Intercepts go free. */
  penaltyUnits(standardization: boolean): Float64Array {
    const units = new Float64Array(this.size);
    for (let i = 0; i < this.coefficientCount; i++) {
      const deviation = this.#deviations[Math.floor(i / this.outputs)];
      if (standardization) units[i] = 1;
      else if (deviation > 0) units[i] = 1 / deviation;
    }
    return units;
  }

  /** The inverse of `toModel`, where no deviation is 0. */
  fromModel({ coefficients, intercepts }: LinearModel): Float64Array {
    const { outputs, coefficientCount: last } = this;
    const features = this.#scales.length;
    const x = new Float64Array(this.size).map((_, i) => {
      const [j, k] = [Math.floor(i / outputs), i % outputs];
      return i < last ? coefficients[k * features + j] / this.#scales[j] : intercepts[k];
    });
    this.centreIntercepts(x);
    return x;
  }

  toModel(x: Float64Array): LinearModel {
    const { outputs, coefficientCount: last } = this;
    const model = new Float64Array(last + outputs);
    this.unscale(x, model);
    const features = this.#scales.length;
    const coefficients = new Float64Array(last).map(
      (_, i) => model[(i % features) * outputs + Math.floor(i / features)],
    );
    return { coefficients, intercepts: model.slice(last) };
  }
}
