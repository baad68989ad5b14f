import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { Form, unlessAt } from './form.tsx';
import { JobProgress } from './job-progress.tsx';
import { ErrorNotice } from './notice.tsx';
import { Progress } from './progress.tsx';
import type { JobFormState } from './use-job-form.ts';

interface JobFormProps {
  readonly making: JobFormState;
  readonly verb: string;
  /** The request's fields whose faults are shown beside their controls. */
  readonly placed?: readonly string[];
  readonly children: ReactNode;
}

/** The fields of a request that starts a job, then its progress or its error. */
export function JobForm({ making, verb, placed = [], children }: JobFormProps): ReactNode {
  return (
    <Form onSubmit={making.start}>
      {children}
      {making.sent !== undefined && <Progress fraction={making.sent} message="Uploading" />}
      <ErrorNotice error={unlessAt(making.error, ...placed)} />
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
