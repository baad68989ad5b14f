import { ALGORITHMS } from '../../engine/graph/catalogue.ts';
import { type Answer, type Case, TOLERANCES } from '../../tests/conformance/case.ts';
import type { Deviation } from '../../tests/conformance/deviation.ts';
import type { Suite } from '../../tests/conformance/suites.ts';
import { GRAPH_CASES, graphRecording } from '../../tests/graph/cases.ts';
import { deviationFromNetworkx } from '../../tests/graph/run-case.ts';
import { markdownTable, withTable } from './markdown.ts';

export const AGREEMENT_PAGE = new URL('../../docs/spark-agreement.md', import.meta.url);

/** Below this a difference is rounding, which another platform's maths library may do otherwise. */
const FINEST_EXPONENT = -12;

type Measure = (question: Case, answer: Answer) => Deviation;

/** The page as it stands, with its table measured anew. */
export function agreementPage(suites: readonly Suite[], measure: Measure): string {
  const limits = Object.entries(TOLERANCES).map(
    ([name, limit]) => `Worst, ${name} (limit ${limit.toExponential()})`,
  );
  const head = ['Type', 'Cases', 'Both refuse', ...limits, "Seeded cases within Spark's range"];
  const rows = suites.map((suite) => rowOf(suite, measure));
  return withTable(AGREEMENT_PAGE, markdownTable(head, [...rows, ...graphRows()]));
}

function rowOf(
  { declaration, peer, cases, accepted, recording }: Suite,
  measure: Measure,
): string[] {
  const sizesOf = (test: (question: Case) => boolean): number[] =>
    accepted
      .filter(test)
      .map((question) => measure(question, recording.answers[question.name]).size);
  const worst = Object.keys(TOLERANCES).map((name) =>
    bound(sizesOf(({ quality, agreement = 'exact' }) => !quality && agreement === name)),
  );
  const shortfalls = sizesOf(({ quality }) => quality !== undefined);
  const inRange = shortfalls.filter((size) => size <= TOLERANCES.exact).length;
  return [
    peer === 'Spark' ? declaration.type : `${declaration.type} (against ${peer})`,
    String(cases.length),
    String(cases.length - accepted.length),
    ...worst,
    shortfalls.length > 0 ? `${inRange} of ${shortfalls.length}` : '',
  ];
}

function graphRows(): string[][] {
  const recording = graphRecording();
  return ALGORITHMS.map(({ type }) => {
    const cases = GRAPH_CASES.filter(({ algorithm }) => algorithm.type === type);
    const worst = Object.keys(TOLERANCES).map((name) =>
      bound(
        cases
          .filter(({ agreement = 'exact' }) => agreement === name)
          .map((question) => deviationFromNetworkx(question, recording).size),
      ),
    );
    return [`${type} (against NetworkX)`, String(cases.length), '', ...worst, ''];
  });
}

/** The largest size, rounded up to a power of ten. */
function bound(sizes: readonly number[]): string {
  if (sizes.length === 0) return '';
  return `≤ 1e${Math.max(FINEST_EXPONENT, Math.ceil(Math.log10(Math.max(...sizes))))}`;
}
