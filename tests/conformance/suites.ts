import { EVALUATORS } from '../../engine/evaluation/catalogue.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import type { Declaration } from '../../engine/pipeline/reference.ts';
import { TUNERS } from '../../engine/tuning/catalogue.ts';
import { type Case, casesFor, type Peer, peerFor, type Recording, recordingFor } from './case.ts';

export interface Suite {
  readonly declaration: Declaration;
  readonly peer: Peer;
  readonly cases: readonly Case[];
  readonly recording: Recording;
  /** The cases that the peer did not refuse. */
  readonly accepted: readonly Case[];
}

export function loadSuites(): Promise<Suite[]> {
  return Promise.all(
    [...STAGES, ...EVALUATORS, ...TUNERS].map(async (declaration) => {
      const cases = await casesFor(declaration.type);
      const recording = recordingFor(declaration.type);
      const accepted = cases.filter(({ name }) => !recording.answers[name]?.error);
      return { declaration, peer: await peerFor(declaration.type), cases, recording, accepted };
    }),
  );
}
