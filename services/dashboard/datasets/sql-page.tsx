import type { ReactNode } from 'react';
import { useList } from '../data/use-api.ts';
import { count } from '../text/format.ts';
import { Card } from '../ui/card.tsx';
import { Facts } from '../ui/facts.tsx';
import { Loaded } from '../ui/loaded.tsx';
import { NeedsData } from '../ui/needs-data.tsx';
import { Page } from '../ui/page.tsx';
import { SqlBox, selectAllFrom } from './sql-box.tsx';

export function SqlPage(): ReactNode {
  return (
    <Page title="SQL" description="Clean, join and reshape datasets, and save the result.">
      <Loaded query={useList('GET /v1/datasets', {})}>
        {(datasets) =>
          datasets.length === 0 ? (
            <NeedsData purpose="A query reads datasets." />
          ) : (
            <div className="with-aside">
              <div className="stack">
                <SqlBox initial={selectAllFrom(datasets[0].name)} />
              </div>
              <Card title="Tables">
                {datasets.map(({ name, rowCount, columns }) => (
                  <details key={name} open={datasets.length === 1}>
                    <summary>
                      {name} · {count(rowCount, 'row')}
                    </summary>
                    <Facts layout="list" facts={columns.map(({ name, type }) => [name, type])} />
                  </details>
                ))}
              </Card>
            </div>
          )
        }
      </Loaded>
    </Page>
  );
}
