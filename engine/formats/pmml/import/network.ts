import { softmax } from '../../../linalg/vectors.ts';
import { quote } from '../../../validation/errors.ts';
import type { Element } from '../element.ts';
import { type Core, classifying, predicting, type Setting } from './answer.ts';
import { childOf, choiceOf, entryOf, numberOf, required, someChildren } from './attributes.ts';
import { bindTyped } from './expressions.ts';
import { linearNorms } from './mappings.ts';
import { divideBySum, logistic, piecewise } from './maths.ts';
import { malformed, unsupported } from './problems.ts';
import { asNumber } from './values.ts';
import { EXPRESSIONS } from './vocabulary.ts';

const ACTIVATIONS: Readonly<Record<string, (z: number, threshold: number) => number>> = {
  threshold: (z, threshold) => Number(z > threshold),
  logistic,
  tanh: Math.tanh,
  identity: (z) => z,
  exponential: Math.exp,
  reciprocal: (z) => 1 / z,
  square: (z) => z * z,
  Gauss: (z) => Math.exp(-z * z),
  sine: Math.sin,
  cosine: Math.cos,
  Elliott: (z) => z / (1 + Math.abs(z)),
  arctan: (z) => (2 * Math.atan(z)) / Math.PI,
  rectifier: (z) => Math.max(0, z),
};

const NORMALISATIONS: Readonly<Record<string, (units: Float64Array) => void>> = {
  none: () => {},
  simplemax: divideBySum,
  softmax: (units) => softmax(units, units),
};

/** The inputs and the neurons, each at its place in one array. */
class Units {
  readonly values: Float64Array;
  readonly #places = new Map<string, number>();

  constructor(count: number) {
    this.values = new Float64Array(count);
  }

  /** Gives the next places to these, and returns their values. */
  add(nodes: readonly Element[]): Float64Array {
    const first = this.#places.size;
    for (const id of nodes.map((node) => required(node, 'id'))) {
      if (this.#places.has(id)) throw malformed(`has two neurons with the id ${quote(id)}`);
      this.#places.set(id, this.#places.size);
    }
    return this.values.subarray(first, this.#places.size);
  }

  placeOf(id: string): number {
    const place = this.#places.get(id);
    if (place === undefined) throw malformed(`reads the neuron ${quote(id)} before it defines one`);
    return place;
  }
}

function bindLayer(layer: Element, network: Element, units: Units): () => void {
  const ownerOf = (name: string): Element =>
    layer.attributes[name] === undefined ? network : layer;
  const activate = entryOf(ownerOf('activationFunction'), 'activationFunction', ACTIVATIONS);
  const normalise = entryOf(
    ownerOf('normalizationMethod'),
    'normalizationMethod',
    NORMALISATIONS,
    'none',
  );
  const threshold = numberOf(ownerOf('threshold'), 'threshold', 0);
  const neurons = someChildren(layer, 'Neuron').map((neuron) => ({
    bias: numberOf(neuron, 'bias', 0),
    from: Int32Array.from(neuron.children, (con) => units.placeOf(required(con, 'from'))),
    weights: Float64Array.from(neuron.children, (con) => numberOf(con, 'weight')),
  }));
  const own = units.add(layer.children);
  const { values } = units;
  return () => {
    for (let k = 0; k < neurons.length; k++) {
      const { bias, from, weights } = neurons[k];
      let sum = 0;
      for (let j = 0; j < from.length; j++) sum += values[from[j]] * weights[j];
      own[k] = activate(sum + bias, threshold);
    }
    normalise(own);
  };
}

/** An output's expression says how the target was coded for training. This undoes it. */
function decoder(coding: Element): (output: number) => number {
  if (coding.name === 'FieldRef') return (output) => output;
  if (coding.name !== 'NormContinuous')
    throw unsupported(`${coding.name} in a regression's NeuralOutput`);
  const [xs, ys] = linearNorms(coding, 'norm', 'orig');
  return (output) => piecewise(xs, ys, output);
}

export function bindNetwork(network: Element, setting: Setting): Core {
  const inputs = someChildren(childOf(network, 'NeuralInputs'), 'NeuralInput');
  const elements = someChildren(network, 'NeuralLayer');
  const units = new Units(elements.reduce((sum, it) => sum + it.children.length, inputs.length));
  units.add(inputs);
  const getters = inputs.map((it) =>
    asNumber(bindTyped(childOf(it, 'DerivedField'), setting.scope)),
  );
  const layers = elements.map((layer) => bindLayer(layer, network, units));
  const outputs = someChildren(childOf(network, 'NeuralOutputs'), 'NeuralOutput');
  const places = outputs.map((output) => units.placeOf(required(output, 'outputNeuron')));
  const codings = outputs.map((output) => childOf(childOf(output, 'DerivedField'), EXPRESSIONS));
  const { values } = units;

  function forward(): boolean {
    for (let j = 0; j < getters.length; j++) {
      const value = getters[j]();
      if (value === null) return false;
      values[j] = value;
    }
    for (let i = 0; i < layers.length; i++) layers[i]();
    return true;
  }

  if (choiceOf(network, 'functionName', ['regression', 'classification']) === 'regression') {
    if (outputs.length > 1) throw unsupported('a NeuralNetwork with several targets');
    const decode = decoder(codings[0]);
    return predicting(() => (forward() ? decode(values[places[0]]) : Number.NaN));
  }
  const positions = codings.map((coding) => {
    if (coding.name === 'NormDiscrete') return setting.classes.add(required(coding, 'value'));
    throw unsupported(`${coding.name} in a classifier's NeuralOutput`);
  });
  return classifying(setting, positions, (probabilities) => {
    const isKnown = forward();
    for (let k = 0; k < places.length; k++)
      probabilities[k] = isKnown ? values[places[k]] : Number.NaN;
  });
}
