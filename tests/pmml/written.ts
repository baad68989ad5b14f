import type { JsonObject } from '../../engine/frame/json.ts';
import type { Question } from './ask.ts';
import {
  among,
  CLASSES,
  COLOURS,
  call,
  classOutput,
  compound,
  constant,
  derived,
  ensemble,
  gbmTree,
  line,
  NUMBER_OUTPUT,
  node,
  pmml,
  ref,
  schema,
  stump,
  test,
} from './markup.ts';
import { GBM_CLASSES, GBM_INTERCEPT, naiveBayes, XGBOOST } from './shapes-of-r.ts';

/* Documents in the shapes that R's converters write, and the standard's other forms. pypmml answers them. */

export const RECORDING = new URL('./pypmml.json', import.meta.url);

const FULL: JsonObject[] = [-1.5, 0.25, 2].flatMap((x, i) =>
  [0.5, 3, 7].map((y, j) => ({ x, y, colour: COLOURS[(i + j) % 3] })),
);
const GAPPY: JsonObject[] = [
  ...FULL,
  ...FULL.flatMap((row) => [
    { ...row, x: null },
    { ...row, y: null },
    { ...row, x: null, colour: null },
  ]),
];
const TWO = CLASSES.slice(0, 2);

const asked = (body: string, rows = FULL, classes = CLASSES): Question => ({
  document: pmml(body, classes),
  rows,
});

function each(
  names: readonly string[],
  make: (name: string) => Question,
  title: string,
): Record<string, Question> {
  return Object.fromEntries(names.map((name) => [`${title}, ${name}`, make(name)]));
}

const terms = (
  k: number,
): string => `<NumericPredictor name="x" exponent="1" coefficient="${0.4 * k}"/>
<NumericPredictor name="y" exponent="2" coefficient="${-0.03 / k}"/>
<CategoricalPredictor name="colour" value="red" coefficient="0"/>
<CategoricalPredictor name="colour" value="dark green" coefficient="${1.25 - k}"/>
<PredictorTerm coefficient="0.05">${ref('x')}${ref('y')}</PredictorTerm>`;

function glm(attributes: string, categories: readonly string[] = []): string {
  const betas = [0.9, 0.1, 0.2, -0.05];
  const cells = (categories.length > 0 ? categories : ['']).flatMap((category, k) =>
    betas.map(
      (beta, j) =>
        `<PCell ${category && `targetCategory="${category}"`} parameterName="p${j}" df="1" beta="${beta * (1 - 3 * k)}"/>`,
    ),
  );
  const head =
    categories.length > 0
      ? schema('kind') + classOutput(CLASSES.slice(0, categories.length + 1))
      : schema('amount') + NUMBER_OUTPUT;
  return `<GeneralRegressionModel algorithmName="glm" ${attributes}>${head}
<ParameterList>${betas.map((_, j) => `<Parameter name="p${j}" label="term ${j}"/>`).join('')}</ParameterList>
<FactorList><Predictor name="colour"/></FactorList>
<CovariateList><Predictor name="x"/><Predictor name="y"/></CovariateList>
<PPMatrix><PPCell value="1" predictorName="x" parameterName="p1"/><PPCell value="blue" predictorName="colour" parameterName="p2"/>
<PPCell value="1" predictorName="y" parameterName="p3"/><PPCell value="red" predictorName="colour" parameterName="p3"/></PPMatrix>
<ParamMatrix>${cells.join('')}</ParamMatrix></GeneralRegressionModel>`;
}

const GENERALISED = 'modelType="generalizedLinear"';

function rpart(strategy: string): string {
  const left = compound('surrogate', test('x', 'lessThan', 0), among('isIn', 'red', 'dark green'));
  const right = compound(
    'surrogate',
    test('x', 'greaterOrEqual', 0),
    among('isNotIn', 'red', 'dark green'),
  );
  const deeper = [
    node(6, [1, 7, 2], test('y', 'lessThan', 4)),
    node(7, [0, 1, 9], test('y', 'greaterOrEqual', 4)),
  ];
  const root = node(
    1,
    [13, 10, 12],
    '<True/>',
    node(2, [12, 2, 1], left),
    node(3, [1, 8, 11], right, ...deeper),
  );
  return `<TreeModel algorithmName="rpart" functionName="classification" splitCharacteristic="binarySplit" missingValueStrategy="${strategy}" noTrueChildStrategy="returnLastPrediction">${schema('kind')}${classOutput()}${root}</TreeModel>`;
}

const STUMPS = [
  stump('x', 0, [7, 2, 1], [1, 3, 6]),
  stump('y', 1, [2, 7, 1], [5, 1, 4]),
  stump('x', 1, [8, 1, 2], [1, 1, 9]),
];
const LINES = [line('x', 2, 1), line('y', -1, 4), line('x', -3, 0.5)];

const nnet = (
  activation: string,
): string => `<NeuralNetwork functionName="regression" numberOfLayers="2" activationFunction="${activation}">${schema('amount')}${NUMBER_OUTPUT}
<NeuralInputs numberOfInputs="2"><NeuralInput id="1">${derived('nx', ref('x'))}</NeuralInput>
<NeuralInput id="2">${derived('nc', '<NormDiscrete field="colour" value="red"/>')}</NeuralInput></NeuralInputs>
<NeuralLayer numberOfNeurons="2"><Neuron id="3" bias="0.1"><Con from="1" weight="0.7"/><Con from="2" weight="-1.2"/></Neuron>
<Neuron id="4" bias="-0.4"><Con from="1" weight="-0.3"/><Con from="2" weight="0.8"/></Neuron></NeuralLayer>
<NeuralLayer numberOfNeurons="1" activationFunction="identity"><Neuron id="5" bias="0.2"><Con from="3" weight="0.5"/><Con from="4" weight="-0.25"/></Neuron></NeuralLayer>
<NeuralOutputs numberOfOutputs="1"><NeuralOutput outputNeuron="5">${derived('out', ref('amount'))}</NeuralOutput></NeuralOutputs></NeuralNetwork>`;

const kmeans = (
  measure: string,
): string => `<ClusteringModel functionName="clustering" modelClass="centerBased" numberOfClusters="3">${schema()}
<Output><OutputField name="value" feature="predictedValue" optype="categorical" dataType="string"/><OutputField name="far" feature="affinity" optype="continuous" dataType="double"/></Output>
<ComparisonMeasure kind="distance"><${measure}/></ComparisonMeasure>
<ClusteringField field="x" compareFunction="absDiff" fieldWeight="3"/><ClusteringField field="y" compareFunction="absDiff"/>
${['-1 1.1', '1.9 2.7', '0.1 6'].map((center, c) => `<Cluster name="${c + 1}" size="9" id="${c + 1}"><Array n="2" type="real">${center}</Array></Cluster>`).join('')}</ClusteringModel>`;

const [x, y, colour] = ['x', 'y', 'colour'].map(ref);
const POINTS =
  '<LinearNorm orig="1" norm="0"/><LinearNorm orig="4" norm="1"/><LinearNorm orig="6" norm="5"/>';
const flag = (condition: string): string => call('if', condition, constant(1), constant(-1));

const EXPRESSIONS: string[] = [
  ...'log10 ln sqrt exp expm1 ln1p sin cos tan atan sinh cosh tanh erf stdNormalCDF stdNormalPDF rint'
    .split(' ')
    .map((name) => call(name, y)),
  ...'abs floor ceil round'.split(' ').map((name) => call(name, x)),
  ...'asin acos stdNormalIDF'.split(' ').map((name) => call(name, call('/', y, constant(8)))),
  ...'+ - * / modulo threshold hypot min max sum avg product'
    .split(' ')
    .map((name) => call(name, x, y)),
  call('pow', y, x),
  call('median', x, y, constant(1)),
  ...['normalCDF', 'normalPDF'].map((name) => call(name, x, constant(1), y)),
  ...'equal notEqual lessThan lessOrEqual greaterThan greaterOrEqual'
    .split(' ')
    .map((name) => flag(call(name, y, constant(3)))),
  ...['isIn', 'isNotIn'].map((name) => flag(call(name, colour, constant('red'), constant('blue')))),
  ...['and', 'or'].map((name) =>
    flag(call(name, call('lessThan', x, y), call('not', call('equal', colour, constant('red'))))),
  ),
  flag(call('matches', colour, constant('^.*e$'))),
  flag(
    call(
      'equal',
      call('uppercase', call('substring', colour, constant(2), constant(2))),
      constant('ED'),
    ),
  ),
  call(
    'stringLength',
    call('replace', call('concat', colour, constant('-'), colour), constant('e+'), constant('o')),
  ),
  ...['asIs', 'asExtremeValues'].map(
    (it) => `<NormContinuous field="y" outliers="${it}">${POINTS}</NormContinuous>`,
  ),
  `<Discretize field="y" dataType="double"><DiscretizeBin binValue="1"><Interval closure="openOpen" rightMargin="3"/></DiscretizeBin><DiscretizeBin binValue="2"><Interval closure="closedClosed" leftMargin="3" rightMargin="7"/></DiscretizeBin></Discretize>`,
  `<MapValues outputColumn="out" defaultValue="-1" dataType="double"><FieldColumnPair field="colour" column="in"/><InlineTable><row><in>dark green</in><out>2.5</out></row></InlineTable></MapValues>`,
  call('twice', call('twice', x, y), constant(3)),
];

const DICTIONARY = `<TransformationDictionary><DefineFunction name="twice" optype="continuous" dataType="double"><ParameterField name="a" optype="continuous" dataType="double"/><ParameterField name="b" optype="continuous" dataType="double"/>${call('-', call('+', ref('a'), ref('a')), ref('b'))}</DefineFunction>${EXPRESSIONS.map((it, i) => derived(`d${i}`, it)).join('\n')}</TransformationDictionary>`;

const computed = EXPRESSIONS.map(
  (_, i) =>
    `<OutputField name="f${i}" optype="continuous" dataType="double" feature="transformedValue">${ref(`d${i}`)}</OutputField>`,
);

const TREATED = {
  x: 'missingValueReplacement="0.75" missingValueTreatment="asMean" outliers="asExtremeValues" lowValue="-1" highValue="1"',
  y: 'missingValueReplacement="2" outliers="asMissingValues" lowValue="1" highValue="5"',
  colour: 'missingValueReplacement="dark green" invalidValueTreatment="asMissing"',
};

export const WRITTEN: Record<string, Question> = {
  lm: asked(
    `<RegressionModel functionName="regression" algorithmName="least squares">${schema('amount', TREATED)}${NUMBER_OUTPUT}<RegressionTable intercept="1.5">${terms(1)}</RegressionTable></RegressionModel>`,
    [...GAPPY, { x: 0, y: 2, colour: 'pink' }],
  ),
  multinom: asked(
    `<RegressionModel functionName="classification" normalizationMethod="softmax">${schema('kind')}${classOutput()}<RegressionTable intercept="0.3" targetCategory="b">${terms(1)}</RegressionTable><RegressionTable intercept="-0.2" targetCategory="c">${terms(2)}</RegressionTable><RegressionTable intercept="0" targetCategory="a"/></RegressionModel>`,
  ),
  ...each(
    ['logit', 'probit', 'cloglog', 'loglog', 'cauchit', 'none'],
    (method) =>
      asked(
        `<RegressionModel functionName="classification" normalizationMethod="${method}">${schema('kind')}${classOutput(TWO)}<RegressionTable intercept="0.3" targetCategory="b">${terms(1)}</RegressionTable><RegressionTable intercept="0" targetCategory="a"/></RegressionModel>`,
        FULL,
        TWO,
      ),
    'two classes',
  ),
  ...each(
    ['identity', 'log', 'logit', 'probit', 'cloglog', 'loglog', 'power', 'oddspower'],
    (link) =>
      asked(
        glm(
          `functionName="regression" ${GENERALISED} linkFunction="${link}" linkParameter="0.5" offsetValue="0.25"`,
        ),
      ),
    'glm',
  ),
  'glm, binomial': asked(
    glm(
      `functionName="classification" ${GENERALISED} distribution="binomial" linkFunction="logit"`,
      ['b'],
    ),
    FULL,
    TWO,
  ),
  'glm, with an offset': asked(
    glm(
      `functionName="regression" ${GENERALISED} distribution="poisson" linkFunction="log" offsetVariable="x"`,
    ),
  ),
  glmnet: asked(glm('functionName="regression" modelType="generalLinear"')),
  'multinomial logistic': asked(
    glm(
      'functionName="classification" modelType="multinomialLogistic" targetReferenceCategory="c"',
      TWO,
    ),
  ),
  ...each(['defaultChild', 'lastPrediction', 'none'], (it) => asked(rpart(it), GAPPY), 'rpart'),
  gbm: asked(
    ensemble('sum', [gbmTree('x', 0), gbmTree('y', 2)]).replace(
      '<Segmentation',
      '<Targets><Target field="amount" min="-0.25" rescaleFactor="2" rescaleConstant="1.5"/></Targets><Segmentation',
    ),
    GAPPY,
  ),
  ...each(
    ['majorityVote', 'average', 'weightedAverage'],
    (it) => asked(ensemble(it, it === 'majorityVote' ? [...STUMPS, STUMPS[2], STUMPS[2]] : STUMPS)),
    'randomForest',
  ),
  ...each(
    ['sum', 'weightedSum', 'average', 'weightedAverage', 'median'],
    (it) =>
      asked(
        ensemble(it, LINES, 'missingPredictionTreatment="skipSegment" missingThreshold="0.7"'),
        GAPPY,
      ),
    'regressions',
  ),
  ...each(
    [
      'logistic',
      'tanh',
      'rectifier',
      'exponential',
      'reciprocal',
      'square',
      'Gauss',
      'sine',
      'cosine',
      'Elliott',
      'arctan',
      'threshold',
    ],
    (it) => asked(nnet(it)),
    'nnet',
  ),
  ...each(
    ['squaredEuclidean', 'euclidean', 'cityBlock', 'chebychev', 'minkowski p-parameter="3"'],
    (it) => asked(kmeans(it)),
    'kmeans',
  ),
  'gbm, with its intercept in an output': asked(GBM_INTERCEPT, GAPPY),
  'gbm, multinomial': asked(GBM_CLASSES, GAPPY),
  xgboost: asked(XGBOOST, GAPPY),
  naiveBayes: asked(naiveBayes(), GAPPY),
  expressions: asked(DICTIONARY + line('x', 1, 0, `<Output>${computed.join('\n')}</Output>`)),
};
