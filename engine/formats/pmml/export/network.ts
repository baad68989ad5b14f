import { multilayerPerceptronClassifier } from '../../../stages/classification/multilayer-perceptron-classifier.ts';
import { DOCUMENT_LIMITS, type Element } from '../element.ts';
import { answerClassification } from './answers.ts';
import { expressionOf } from './expressions.ts';
import { writer } from './writer.ts';
import { cannotHold, element } from './xml.ts';

const neuronId = (layer: number, unit: number): string => `${layer}/${unit}`;

const wrapped = (expression: Element): Element =>
  element('DerivedField', { optype: 'continuous', dataType: 'double' }, [expression]);

/** `weights` has a row for each input and then one of biases, with a column for each unit. */
function neurons(layers: readonly number[], layer: number, weights: Float64Array): Element[] {
  const [inputs, units] = [layers[layer - 1], layers[layer]];
  return Array.from({ length: units }, (_, k) => {
    const connections = Array.from({ length: inputs }, (_, j) =>
      element('Con', { from: neuronId(layer - 1, j), weight: weights[j * units + k] }),
    );
    const bias = weights[inputs * units + k];
    return element('Neuron', { id: neuronId(layer, k), bias }, connections);
  });
}

export const NETWORK_WRITER = writer(multilayerPerceptronClassifier, (context) => {
  const { params, fitted, draft, classes, target } = context;
  const { layers } = params;
  if (target === undefined) throw cannotHold('a network that feeds another predictor');
  if (fitted.weights.length > DOCUMENT_LIMITS.elements) {
    throw cannotHold(`${fitted.weights.length} weights`);
  }
  const last = layers.length - 1;
  const inputs = draft
    .vector(params.featuresCol)
    .map((x, j) => element('NeuralInput', { id: neuronId(0, j) }, [wrapped(expressionOf(x))]));
  const body = [element('NeuralInputs', {}, inputs)];
  for (let layer = 1, offset = 0; layer <= last; layer++) {
    const softmax = { activationFunction: 'identity', normalizationMethod: 'softmax' };
    const units = neurons(layers, layer, fitted.weights.subarray(offset));
    body.push(element('NeuralLayer', layer === last ? softmax : {}, units));
    offset += (layers[layer - 1] + 1) * layers[layer];
  }
  const outputs = classes.map((value, k) =>
    element('NeuralOutput', { outputNeuron: neuronId(last, k) }, [
      wrapped(element('NormDiscrete', { field: target, value })),
    ]),
  );
  const attributes = { functionName: 'classification', activationFunction: 'logistic' };
  const model = element('NeuralNetwork', attributes, [
    ...body,
    element('NeuralOutputs', {}, outputs),
  ]);
  answerClassification(context, model);
});
