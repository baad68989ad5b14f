import { z } from 'zod';
import { headerOf, type NewFolder } from './new-folder.ts';
import type { SavedFolder } from './saved-folder.ts';

export const PIPELINE = 'PipelineModel';

/** Writes one stage of a pipeline into the folder that it is given. */
export interface StageWriter {
  /** What its uid begins with. */
  readonly name: string;
  write(folder: NewFolder): void;
}

const stageList = z.object({ paramMap: z.object({ stageUids: z.array(z.string()) }) });

/** The index has as many digits as the count. */
function stagePath(index: number, count: number, uid: string): string {
  return `stages/${String(index).padStart(String(count).length, '0')}_${uid}`;
}

export function stageFolders(pipeline: SavedFolder): SavedFolder[] {
  const { stageUids } = pipeline.metadata(stageList).paramMap;
  return stageUids.map((uid, i) => pipeline.child(stagePath(i, stageUids.length, uid)));
}

export function writePipeline(folder: NewFolder, stages: readonly StageWriter[]): void {
  const stageUids = stages.map(({ name }, i) => `${name}_${folder.uid}_${i}`);
  folder.metadata(headerOf(PIPELINE, folder.uid, { paramMap: { stageUids } }));
  for (const [i, uid] of stageUids.entries()) {
    stages[i].write(folder.child(stagePath(i, stages.length, uid), uid));
  }
}
