import { Compass } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { Route, Switch, useLocation } from 'wouter';
import { useConnection } from '../data/connection.ts';
import { DatasetPage } from '../datasets/dataset-page.tsx';
import { DatasetsPage } from '../datasets/datasets-page.tsx';
import { SqlPage } from '../datasets/sql-page.tsx';
import { HomePage } from '../home/home-page.tsx';
import { JobPage } from '../jobs/job-page.tsx';
import { JobsPage } from '../jobs/jobs-page.tsx';
import { KeysPage } from '../keys/keys-page.tsx';
import { LookupPage } from '../lookups/lookup-page.tsx';
import { LookupsPage } from '../lookups/lookups-page.tsx';
import { ModelPage } from '../models/model-page.tsx';
import { ModelsPage } from '../models/models-page.tsx';
import { TrainingPage } from '../training/training-page.tsx';
import { ButtonLink } from '../ui/button.tsx';
import { Empty } from '../ui/empty.tsx';
import { CrashBoundary } from './crash-boundary.tsx';
import { Sidebar } from './sidebar.tsx';
import { SignIn } from './sign-in.tsx';

export function App(): ReactNode {
  const [path] = useLocation();
  if (useConnection().isLocked) return <SignIn />;
  return (
    <div className="shell">
      <a className="skip" href="#main">
        Skip to the content
      </a>
      <Sidebar />
      <main id="main" tabIndex={-1}>
        <CrashBoundary key={path}>
          <Pages />
        </CrashBoundary>
      </main>
    </div>
  );
}

/** The API serves the app at each of these addresses: see services/api/dashboard/routes.ts. */
function Pages(): ReactNode {
  useEffect(() => {
    scrollTo(0, 0);
  }, []);
  return (
    <Switch>
      <Route path="/" component={HomePage} />
      <Route path="/datasets" component={DatasetsPage} />
      <Route path="/datasets/:ref">{({ ref }) => <DatasetPage reference={ref} />}</Route>
      <Route path="/sql" component={SqlPage} />
      <Route path="/train" component={TrainingPage} />
      <Route path="/models" component={ModelsPage} />
      <Route path="/models/:ref">{({ ref }) => <ModelPage reference={ref} />}</Route>
      <Route path="/lookups" component={LookupsPage} />
      <Route path="/lookups/:name">{({ name }) => <LookupPage name={name} />}</Route>
      <Route path="/keys" component={KeysPage} />
      <Route path="/jobs" component={JobsPage} />
      <Route path="/jobs/:id">{({ id }) => <JobPage id={id} />}</Route>
      <Route>
        <Empty
          icon={Compass}
          title="There is no such page"
          action={<ButtonLink href="/">Go to the overview</ButtonLink>}
        />
      </Route>
    </Switch>
  );
}
