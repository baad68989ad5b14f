import { z } from 'zod';
import { DATA_TYPES } from '../../frame/field.ts';
import { createSlot } from '../../frame/slot.ts';
import { asAccepted } from '../../limits.ts';
import type { Accepts } from '../../pipeline/column-plan.ts';
import { inSequence, type RowFunction, ValueError } from '../../pipeline/row.ts';
import { defineTransformer } from '../../pipeline/stage.ts';
import type { Compiled } from '../../sql/compiler.ts';
import { LONGEST_STATEMENT } from '../../sql/limits.ts';
import { detailOf } from '../../sql/problem.ts';
import { writeSlot } from '../../sql/slots.ts';
import { compileStatement } from '../../sql/statement.ts';
import { dataError, quote } from '../../validation/errors.ts';

const ANY: Accepts = { types: DATA_TYPES, wording: 'a column' };

export const sqlTransformer = defineTransformer({
  type: 'SQLTransformer',
  family: 'feature',
  help: "Computes, renames and drops columns and filters rows, with a SELECT in Spark's SQL.",
  params: z.strictObject({
    statement: z
      .string()
      .max(LONGEST_STATEMENT)
      .describe('SELECT … FROM __THIS__, with a WHERE if wanted. It works on one row at a time.'),
  }),

  plan({ statement }, columns) {
    // No row is read here, so a vector's slot needs no room.
    const compiled = compileStatement(statement, columns.available, ({ type }) =>
      createSlot({ type }),
    );
    for (const name of compiled.mentioned) columns.learnFrom({ name, path: ['statement'] }, ANY);
    for (const { from } of compiled.conditions) columns.require(from);
    for (const { field, from } of compiled.outputs) columns.define(field, from);
    columns.show(compiled.selected);
  },

  bind({ statement }, _, row) {
    const { conditions, outputs, allowance } = asAccepted(() =>
      compileStatement(statement, row.readFields, ({ name }) => row.incoming.slot(name)),
    );
    const writes = outputs
      .filter(({ field }) => row.wants(field.name))
      .map(({ field: { name }, expression }) =>
        writing(name, writeSlot(expression, row.slot(name))),
      );
    const checks = conditions.filter((_, i) => row.checks(i)).map(checking);
    const run = inSequence([...checks, ...writes]);
    return () => {
      allowance.renew();
      return run();
    };
  },

  describe: (_params, _fitted, _columns, { reads, outputs }) => ({
    inputCols: reads,
    outputCols: outputs.map(({ field }) => field.name),
  }),
});

function checking({ expression: { run }, from }: Compiled): RowFunction {
  const subject = from.length > 0 ? `The WHERE on ${from.map(quote).join(', ')}` : 'The WHERE';
  return () => {
    try {
      return run() === true;
    } catch (error) {
      throw dataError(`${subject} cannot be decided. ${detailOf(error)}`);
    }
  };
}

function writing(name: string, write: () => void): RowFunction {
  return () => {
    try {
      write();
      return true;
    } catch (error) {
      throw new ValueError(name, `cannot be computed. ${detailOf(error)}`, ['statement']);
    }
  };
}
