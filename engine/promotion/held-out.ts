import type { Frame } from '../frame/frame.ts';
import { randomDraws } from '../frame/random.ts';
import { hashRows, joinHashes, unseenAmong } from '../frame/row-hashes.ts';
import { rowsWhere } from '../frame/take.ts';
import type { Model } from '../pipeline/model.ts';

/* Finds the rows on which a new version and the live one can be compared fairly. */

/** The version that a new one has to beat. */
export interface Rival {
  readonly model: Model;
  /** What `hashesFor` gave for the rows that it learnt from. */
  readonly seen: Float64Array;
}

/** The rows that the new version learns from, and those that it does not. */
export interface Division {
  readonly train: Frame;
  readonly heldOut: Frame;
}

/** On fewer rows than this, the better figure is mostly luck. */
export const FEWEST_COMPARED = 20;

/** A hold-out takes this share of the unseen rows or, up to half of them, this many. */
const HELD_SHARE = 0.2;
const AMPLE_ROWS = 500;

/** A model knows a row by the columns that its stages read, the label included. */
export function hashesFor(model: Model, frame: Frame): Float64Array {
  return hashRows(
    frame,
    model.inputs.map(({ name }) => name),
  );
}

/** Keeps back a random part of the rows that the rival never saw, or none if that would be too few. */
export function holdOut(frame: Frame, rival?: Rival): Division {
  const isReadable = rival?.model.inputs.every(({ name }) => frame.has(name));
  const unseen = rival && isReadable ? unseenAmong(hashesFor(rival.model, frame), rival.seen) : [];
  const wanted = Math.max(HELD_SHARE * unseen.length, Math.min(unseen.length / 2, AMPLE_ROWS));
  if (wanted < FEWEST_COMPARED) return { train: frame, heldOut: frame.take(new Int32Array(0)) };

  const draws = randomDraws(unseen.length, 0);
  const limit = draws.toSorted()[Math.floor(wanted)];
  const isHeld = new Uint8Array(frame.rowCount);
  for (let i = 0; i < unseen.length; i++) isHeld[unseen[i]] = Number(draws[i] < limit);
  return {
    train: frame.take(rowsWhere(frame.rowCount, (row) => isHeld[row] === 0)),
    heldOut: frame.take(rowsWhere(frame.rowCount, (row) => isHeld[row] === 1)),
  };
}

/** For test rows from another table, which may repeat training rows in all the columns they share. */
export function withoutOverlap(train: Frame, test: Frame): Division {
  const shared = test.fields.map(({ name }) => name).filter((name) => train.has(name));
  const apart = unseenAmong(hashRows(test, shared), hashRows(train, shared));
  return { train, heldOut: test.take(apart) };
}

/**
 * The held-out rows that the rival never saw. Equal rows are told apart only by their number, so
 * those that it saw are counted off the training rows first.
 */
export function unseenByRival({ train, heldOut }: Division, { model, seen }: Rival): Frame {
  const all = joinHashes([hashesFor(model, train), hashesFor(model, heldOut)]);
  const unseen = unseenAmong(all, seen).map((row) => row - train.rowCount);
  return heldOut.take(unseen.filter((row) => row >= 0));
}
