/*
 * Each element that can be read, with its attributes and its children. Some attributes only
 * describe. Whatever else a document holds could change its answers, and so is refused.
 */

interface Grammar {
  readonly attributes: ReadonlySet<string>;
  readonly children: ReadonlySet<string>;
}

const EXPRESSION = 'Constant FieldRef NormContinuous NormDiscrete Discretize MapValues Apply';
const PREDICATE = 'SimplePredicate CompoundPredicate SimpleSetPredicate True False';
const MODEL =
  'RegressionModel GeneralRegressionModel TreeModel MiningModel NeuralNetwork NaiveBayesModel ' +
  'ClusteringModel';
const MEASURE = 'euclidean squaredEuclidean cityBlock chebychev minkowski';
const OF_MODEL = 'modelName functionName algorithmName isScorable x-mathContext';
const IN_MODEL = 'MiningSchema Output Targets LocalTransformations';
const OF_FIELD = 'name displayName optype dataType';
const OF_LAYER = 'activationFunction normalizationMethod threshold';

const words = (list = ''): Set<string> => new Set(list.split(' ').filter(Boolean));

const TABLE: Record<string, readonly [attributes?: string, children?: string]> = {
  PMML: ['version x-baseVersion', `DataDictionary TransformationDictionary ${MODEL}`],
  DataDictionary: ['numberOfFields', 'DataField'],
  DataField: [`${OF_FIELD} isCyclic`, 'Interval Value'],
  Value: ['value displayValue property'],
  Interval: ['closure leftMargin rightMargin'],
  Array: ['n type'],

  TransformationDictionary: ['', 'DefineFunction DerivedField'],
  LocalTransformations: ['', 'DerivedField'],
  DefineFunction: ['name optype dataType', `ParameterField ${EXPRESSION}`],
  ParameterField: [OF_FIELD],
  DerivedField: [OF_FIELD, `${EXPRESSION} Interval Value`],
  Constant: ['dataType missing'],
  FieldRef: ['field mapMissingTo'],
  NormContinuous: ['field mapMissingTo outliers', 'LinearNorm'],
  LinearNorm: ['orig norm'],
  NormDiscrete: ['field method value mapMissingTo'],
  Discretize: ['field mapMissingTo defaultValue dataType', 'DiscretizeBin'],
  DiscretizeBin: ['binValue', 'Interval'],
  MapValues: ['mapMissingTo defaultValue outputColumn dataType', 'FieldColumnPair InlineTable'],
  FieldColumnPair: ['field column'],
  InlineTable: ['', 'row'],
  row: [],
  Apply: ['function mapMissingTo defaultValue invalidValueTreatment', EXPRESSION],

  MiningSchema: ['', 'MiningField'],
  MiningField: [
    'name usageType optype importance outliers lowValue highValue missingValueReplacement ' +
      'missingValueTreatment invalidValueTreatment invalidValueReplacement',
  ],
  Output: ['', 'OutputField'],
  OutputField: [
    `${OF_FIELD} targetField feature value rank segmentId isFinalResult ` +
      'ruleFeature algorithm rankBasis rankOrder isMultiValued',
    `${EXPRESSION} Value`,
  ],
  Targets: ['', 'Target'],
  Target: ['field optype castInteger min max rescaleConstant rescaleFactor', 'TargetValue'],
  TargetValue: ['value displayValue priorProbability defaultValue'],

  SimplePredicate: ['field operator value'],
  CompoundPredicate: ['booleanOperator', PREDICATE],
  SimpleSetPredicate: ['field booleanOperator', 'Array'],
  True: [],
  False: [],

  RegressionModel: [
    `${OF_MODEL} modelType targetFieldName normalizationMethod`,
    `${IN_MODEL} RegressionTable`,
  ],
  RegressionTable: [
    'intercept targetCategory',
    'NumericPredictor CategoricalPredictor PredictorTerm',
  ],
  NumericPredictor: ['name exponent coefficient'],
  CategoricalPredictor: ['name value coefficient'],
  PredictorTerm: ['name coefficient', 'FieldRef'],

  GeneralRegressionModel: [
    `${OF_MODEL} modelType targetVariableName targetReferenceCategory linkFunction linkParameter ` +
      'distribution distParameter offsetVariable offsetValue modelDF',
    `${IN_MODEL} ParameterList FactorList CovariateList PPMatrix ParamMatrix`,
  ],
  ParameterList: ['', 'Parameter'],
  Parameter: ['name label'],
  FactorList: ['', 'Predictor'],
  CovariateList: ['', 'Predictor'],
  Predictor: ['name'],
  PPMatrix: ['', 'PPCell'],
  PPCell: ['value predictorName parameterName'],
  ParamMatrix: ['', 'PCell'],
  PCell: ['targetCategory parameterName beta df'],

  TreeModel: [
    `${OF_MODEL} missingValueStrategy missingValuePenalty noTrueChildStrategy splitCharacteristic`,
    `${IN_MODEL} Node`,
  ],
  Node: ['id score recordCount defaultChild', `${PREDICATE} ScoreDistribution Node`],
  ScoreDistribution: ['value recordCount confidence probability'],

  MiningModel: [OF_MODEL, `${IN_MODEL} Segmentation`],
  Segmentation: [
    'multipleModelMethod missingPredictionTreatment x-missingPredictionTreatment missingThreshold',
    'Segment',
  ],
  Segment: ['id weight', `${PREDICATE} ${MODEL}`],

  NeuralNetwork: [
    `${OF_MODEL} ${OF_LAYER} numberOfLayers altitude`,
    `${IN_MODEL} NeuralInputs NeuralLayer NeuralOutputs`,
  ],
  NeuralInputs: ['numberOfInputs', 'NeuralInput'],
  NeuralInput: ['id', 'DerivedField'],
  NeuralLayer: [`${OF_LAYER} numberOfNeurons`, 'Neuron'],
  Neuron: ['id bias', 'Con'],
  Con: ['from weight'],
  NeuralOutputs: ['numberOfOutputs', 'NeuralOutput'],
  NeuralOutput: ['outputNeuron', 'DerivedField'],

  NaiveBayesModel: [`${OF_MODEL} threshold`, `${IN_MODEL} BayesInputs BayesOutput`],
  BayesInputs: ['', 'BayesInput Extension'],
  Extension: ['extender name value', 'BayesInput'],
  BayesInput: ['fieldName', 'DerivedField PairCounts TargetValueStats'],
  PairCounts: ['value', 'TargetValueCounts'],
  TargetValueStats: ['', 'TargetValueStat'],
  TargetValueStat: ['value', 'GaussianDistribution'],
  GaussianDistribution: ['mean variance'],
  BayesOutput: ['fieldName', 'TargetValueCounts'],
  TargetValueCounts: ['', 'TargetValueCount'],
  TargetValueCount: ['value count'],

  ClusteringModel: [
    `${OF_MODEL} modelClass numberOfClusters`,
    `${IN_MODEL} ComparisonMeasure ClusteringField MissingValueWeights Cluster`,
  ],
  ComparisonMeasure: ['kind compareFunction minimum maximum', MEASURE],
  euclidean: [],
  squaredEuclidean: [],
  cityBlock: [],
  chebychev: [],
  minkowski: ['p-parameter'],
  ClusteringField: ['field isCenterField fieldWeight compareFunction'],
  MissingValueWeights: ['', 'Array'],
  Cluster: ['id name size', 'Array'],
};

export const VOCABULARY: ReadonlyMap<string, Grammar> = new Map(
  Object.entries(TABLE).map(([name, [attributes, children]]) => [
    name,
    { attributes: words(attributes), children: words(children) },
  ]),
);

/** Nothing in these bears on a score, unless the table has one among an element's children. */
export const DESCRIPTIVE = words(
  'Header MiningBuildTask Extension ModelStats ModelExplanation ModelVerification Partition ' +
    'PCovMatrix Covariances KohonenMap',
);

export const EXPRESSIONS = words(EXPRESSION);
export const PREDICATES = words(PREDICATE);
export const MODELS = words(MODEL);
