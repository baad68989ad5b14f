import type { ReactNode } from 'react';
import { JobProgress } from '../jobs/job-progress.tsx';
import { Button } from '../ui/button.tsx';
import { Form, unlessAt } from '../ui/form.tsx';
import { ErrorNotice } from '../ui/notice.tsx';
import type { NewVersion } from './use-new-version.ts';

interface NewVersionFormProps {
  readonly making: NewVersion;
  readonly verb: string;
  readonly children: ReactNode;
}

/** The fields of a request for a new version, then its progress or its error. */
export function NewVersionForm({ making, verb, children }: NewVersionFormProps): ReactNode {
  return (
    <Form onSubmit={making.start}>
      {children}
      <ErrorNotice error={unlessAt(making.error, 'name')} />
      {making.job ? (
        <JobProgress job={making.job} />
      ) : (
        <div className="row end">
          <Button type="submit" variant="primary" busy={making.isBusy}>
            {verb}
          </Button>
        </div>
      )}
    </Form>
  );
}
