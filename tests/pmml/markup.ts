/* Pieces of PMML for documents that tests write out. All read the fields x, y and colour. */

export const COLOURS = ['red', 'dark green', 'blue'];
export const CLASSES = ['a', 'b', 'c'];

const values = (list: readonly string[]): string =>
  list.map((it) => `<Value value="${it}"/>`).join('');

export function pmml(body: string, classes: readonly string[] = CLASSES): string {
  return `<?xml version="1.0"?>
<PMML version="4.4" xmlns="http://www.dmg.org/PMML-4_4">
<Header><Extension name="user" value="someone"/><Application name="tests"/></Header>
<DataDictionary>
<DataField name="x" optype="continuous" dataType="double"/>
<DataField name="y" optype="continuous" dataType="double"/>
<DataField name="colour" optype="categorical" dataType="string">${values(COLOURS)}</DataField>
<DataField name="amount" optype="continuous" dataType="double"/>
<DataField name="kind" optype="categorical" dataType="string">${values(classes)}</DataField>
</DataDictionary>
${body}
</PMML>`;
}

/** `treatments` holds more attributes for a field, by its name. */
export function schema(target?: string, treatments: Record<string, string> = {}): string {
  const active = ['x', 'y', 'colour'].map(
    (name) => `<MiningField name="${name}" ${treatments[name] ?? ''}/>`,
  );
  const predicted = target ? `<MiningField name="${target}" usageType="predicted"/>` : '';
  return `<MiningSchema>${predicted}${active.join('')}</MiningSchema>`;
}

export const NUMBER_OUTPUT =
  '<Output><OutputField name="value" optype="continuous" dataType="double" feature="predictedValue"/></Output>';

export function classOutput(classes: readonly string[] = CLASSES): string {
  const chances = classes.map(
    (it) =>
      `<OutputField name="Probability_${it}" optype="continuous" dataType="double" feature="probability" value="${it}"/>`,
  );
  return `<Output><OutputField name="value" optype="categorical" dataType="string" feature="predictedValue"/>${chances.join('')}</Output>`;
}

export const test = (field: string, operator: string, value: number | string): string =>
  `<SimplePredicate field="${field}" operator="${operator}" value="${value}"/>`;

export const compound = (operator: string, ...terms: string[]): string =>
  `<CompoundPredicate booleanOperator="${operator}">${terms.join('')}</CompoundPredicate>`;

export const among = (operator: string, ...colours: string[]): string =>
  `<SimpleSetPredicate field="colour" booleanOperator="${operator}"><Array n="${colours.length}" type="string">${colours.map((it) => `&quot;${it}&quot;`).join(' ')}</Array></SimpleSetPredicate>`;

export const ref = (field: string): string => `<FieldRef field="${field}"/>`;

export const constant = (value: number | string): string =>
  `<Constant dataType="${typeof value === 'number' ? 'double' : 'string'}">${value}</Constant>`;

export const call = (name: string, ...terms: string[]): string =>
  `<Apply function="${name}">${terms.join('')}</Apply>`;

export const derived = (name: string, expression: string, type = 'double'): string =>
  `<DerivedField name="${name}" optype="continuous" dataType="${type}">${expression}</DerivedField>`;

/** A regression that is `intercept` + `weight` × `field`. `inside` goes after its schema. */
export const line = (field: string, weight = 1, intercept = 0, inside = ''): string =>
  `<RegressionModel functionName="regression">${schema('amount')}${inside}<RegressionTable intercept="${intercept}"><NumericPredictor name="${field}" coefficient="${weight}"/></RegressionTable></RegressionModel>`;

/** The segments weigh 1, 2, 3 and so on. */
export function ensemble(method: string, models: readonly string[], more = ''): string {
  const isNumeric = models[0].includes('"regression"');
  const segments = models.map(
    (model, i) => `<Segment id="${i + 1}" weight="${i + 1}"><True/>${model}</Segment>`,
  );
  const head = isNumeric ? schema('amount') + NUMBER_OUTPUT : schema('kind') + classOutput();
  return `<MiningModel functionName="${isNumeric ? 'regression' : 'classification'}">${head}<Segmentation multipleModelMethod="${method}" ${more}>${segments.join('')}</Segmentation></MiningModel>`;
}

/** A node of a classification tree, from its count of each class. */
export function node(
  id: number,
  counts: readonly number[],
  predicate: string,
  ...below: string[]
): string {
  const total = counts.reduce((a, b) => a + b);
  const shares = counts.map(
    (count, k) =>
      `<ScoreDistribution value="${CLASSES[k]}" recordCount="${count}" confidence="${count / total}"/>`,
  );
  const score = CLASSES[counts.indexOf(Math.max(...counts))];
  const fallback = below.length > 0 ? `defaultChild="${2 * id + 1}"` : '';
  return `<Node id="${id}" score="${score}" recordCount="${total}" ${fallback}>${predicate}${shares.join('')}${below.join('')}</Node>`;
}

/** gbm and xgboost give each split a third child, for a missing value. */
export const gbmTree = (field: string, at: number, head = schema('amount')): string =>
  `<TreeModel functionName="regression" splitCharacteristic="multiSplit">${head}<Node id="1"><True/>
<Node id="2" score="0.125"><SimplePredicate field="${field}" operator="isMissing"/></Node>
<Node id="3" score="-0.5">${test(field, 'lessThan', at)}</Node><Node id="4" score="${at + 0.75}">${test(field, 'greaterOrEqual', at)}</Node></Node></TreeModel>`;

export function stump(
  field: string,
  at: number,
  low: readonly number[],
  high: readonly number[],
): string {
  const leaves = [
    node(2, low, test(field, 'lessOrEqual', at)),
    node(3, high, test(field, 'greaterThan', at)),
  ];
  return `<TreeModel functionName="classification">${schema('kind')}${classOutput()}${node(1, [1, 1, 1], '<True/>', ...leaves)}</TreeModel>`;
}
