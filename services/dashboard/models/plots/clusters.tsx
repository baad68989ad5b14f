import type { ReactNode } from 'react';
import { Bars } from '../../charts/bars.tsx';
import { Heatmap } from '../../charts/heatmap.tsx';
import { figure, percent, shortFigure } from '../../text/format.ts';
import { Card } from '../../ui/card.tsx';
import { centerTable } from './center-table.ts';
import type { Fitted, Summary } from './findings.ts';

const MOST_CLUSTERS = 12;
const MOST_FEATURES = 10;

/** The largest clusters' sizes, and their centres in the features that most set them apart. */
export function Clusters({ fitted, summary }: { fitted: Fitted; summary: Summary }): ReactNode {
  const centers = fitted.clusterCenters ?? fitted.gaussians?.map(({ mean }) => mean);
  if (!centers) return null;
  // An online update leaves no summary, only the weight behind each centre.
  const sizes = summary.clusterSizes ?? fitted.clusterWeights ?? fitted.weights;
  const shown = [...centers.keys()]
    .sort((a, b) => (sizes ? sizes[b] - sizes[a] : 0))
    .slice(0, MOST_CLUSTERS)
    .sort((a, b) => a - b);
  const largest =
    shown.length < centers.length
      ? ` The ${shown.length} largest of ${figure(centers.length)}.`
      : '';
  const total = sizes?.reduce((sum, size) => sum + size, 0) || 1;
  const table = centerTable(
    shown.map((c) => centers[c]),
    MOST_FEATURES,
  );
  const names = table.map(({ feature }) => fitted.featureNames?.[feature] ?? `Feature ${feature}`);
  const { numFeatures = 0 } = fitted;
  const top =
    numFeatures > table.length
      ? ` The ${table.length} of ${figure(numFeatures)} features that differ most.`
      : '';
  return (
    <>
      {sizes && (
        <Card
          title="Cluster sizes"
          description={`${summary.clusterSizes ? 'Training rows in' : 'The weight behind'} each cluster.${largest}`}
        >
          <Bars
            label="Cluster sizes"
            bars={shown.map((c) => ({
              label: `Cluster ${c}`,
              value: sizes[c],
              text: `${figure(sizes[c])} (${percent(sizes[c] / total)})`,
            }))}
          />
        </Card>
      )}
      <Card
        title="Cluster centres"
        description={`A column for each cluster, coloured by how it differs from the others.${top}`}
      >
        <Heatmap
          label="Cluster centres"
          names={names}
          columns={shown.map(String)}
          cell={(row, column) => ({
            heat: table[row].heats[column],
            text: shortFigure(table[row].values[column]),
            title: `${names[row]} at the centre of cluster ${shown[column]}`,
          })}
        />
      </Card>
    </>
  );
}
