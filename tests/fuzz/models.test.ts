import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, test } from 'vitest';
import { importModel } from '../../engine/formats/imports.ts';
import { writeModelFile } from '../../engine/formats/model-file.ts';
import { packData, unpackData } from '../../engine/formats/plain-data.ts';
import { writePmml } from '../../engine/formats/pmml/export/write.ts';
import { readPmml } from '../../engine/formats/pmml/import/stage.ts';
import { declarationOf } from '../../engine/formats/spark/catalogue.ts';
import { Budget } from '../../engine/formats/spark/faults.ts';
import { parquetRows } from '../../engine/formats/spark/parquet/read.ts';
import { parquetFile } from '../../engine/formats/spark/parquet/write.ts';
import { readSparkModel } from '../../engine/formats/spark/read.ts';
import { writeSparkModel } from '../../engine/formats/spark/write.ts';
import { STAGES } from '../../engine/pipeline/catalogue.ts';
import { scoredTable } from '../conformance/case.ts';
import { fitCase } from '../conformance/run-case.ts';
import { PIPELINES } from '../pmml/pipelines.ts';
import { WRITTEN } from '../pmml/written.ts';
import { fixtureFiles } from '../spark/saved/edits.ts';
import { acceptedCases, exchangedCases } from '../spark/saved/exchange.ts';
import { FIXTURES, fixture } from '../spark/saved/fixtures.ts';
import { damagedBytes, damagedText, damagedValue, edits } from './damage.ts';
import { exercise } from './exercise.ts';
import { attempt, fuzz, oneOf, REFUSED, SCALE } from './fuzz.ts';

/** A model of each stage, and in a longer run one of each conformance case. */
const others = STAGES.filter((stage) => SCALE > 1 || !declarationOf(stage));
const cases = [
  ...(await exchangedCases()),
  ...(await Promise.all(others.map(acceptedCases))).flat(),
];
const models = cases
  .filter(({ tuning }) => !tuning)
  .map((question) => ({
    name: `${question.stages.at(-1).type}: ${question.name}`,
    model: fitCase(question),
    rows: scoredTable(question).rows,
  }));

/** Each of `samples` with some edits. A failure shows the sample by its name. */
function edited(samples) {
  const named = samples.map((sample) => ({ ...sample, [fc.toStringMethod]: () => sample.name }));
  return fc.tuple(fc.noShrink(oneOf(named)), edits);
}

test("pipefit's model file, with any value changed", () => {
  const samples = models.map(({ model, ...sample }) => {
    const entries = unzipSync(writeModelFile(model));
    return {
      ...sample,
      manifest: unpackData(JSON.parse(strFromU8(entries['model.json'])), entries),
    };
  });
  return fuzz(edited(samples), 1200, async ([{ manifest, rows }, all]) => {
    const entries = {};
    const damaged = all.reduce((value, edit) => damagedValue(value, edit), manifest);
    entries['model.json'] = strToU8(JSON.stringify(packData(damaged, entries)) ?? '');
    exercise((await importModel(zipSync(entries, { level: 0 }))).model, rows);
  });
});

describe("Spark's folder", async () => {
  const folders = models.flatMap(({ model, ...sample }) => {
    const files = attempt(() => writeSparkModel(model));
    return files === REFUSED ? [] : [{ ...sample, files }];
  });
  for (const [name, { question }] of Object.entries(FIXTURES)) {
    folders.push({ name, files: await fixtureFiles(name), rows: question.table.rows });
  }

  function fuzzFiles(pattern, damage) {
    const samples = folders.flatMap((folder) =>
      [...folder.files.keys()]
        .filter((path) => pattern.test(path))
        .map((path) => ({ ...folder, path, name: `${folder.name}, ${path}` })),
    );
    return fuzz(edited(samples), 500, ([{ files, path, rows }, all]) => {
      const damaged = new Map(files).set(path, damage(files.get(path), all));
      exercise(readSparkModel(damaged).model, rows);
    });
  }

  test('with any bytes changed', () =>
    fuzzFiles(/part-/, (bytes, all) => all.reduce(damagedBytes, bytes)));

  test('with any value of its JSON changed', () =>
    fuzzFiles(/metadata\/part-00000/, (bytes, all) => {
      const json = JSON.parse(strFromU8(bytes));
      const damaged = all.reduce((value, edit) => damagedValue(value, edit), json);
      return strToU8(JSON.stringify(damaged) ?? '');
    }));

  const plain = (value) => {
    if (Array.isArray(value)) return value.map(plain);
    if (!(value instanceof Map)) return value;
    return Object.fromEntries([...value].map(([key, item]) => [key, plain(item)]));
  };

  test('with any value of its Parquet changed', () =>
    fuzzFiles(/part-00000\.parquet$/, (bytes, all) => {
      const [schema] = /\{"type":"struct".*\]\}/s.exec(strFromU8(bytes));
      const rows = plain([...parquetRows(bytes, new Budget())]);
      const damaged = all.reduce((value, edit) => damagedValue(value, edit, true), rows);
      return parquetFile(JSON.parse(schema), damaged);
    }));
});

describe('PMML', () => {
  const converted = (file) =>
    readFileSync(new URL(`../pmml/converted/${file}`, import.meta.url), 'utf8');
  const { rows, answers } = JSON.parse(converted('answers.json'));
  const samples = [
    ...Object.entries(WRITTEN).map(([name, question]) => ({ name, ...question })),
    ...Object.keys(answers).map((name) => ({ name, rows, document: converted(`${name}.pmml`) })),
    ...PIPELINES.map((question) => ({
      name: question.name,
      rows: question.table.rows,
      document: strFromU8(writePmml(fitCase(question))),
    })),
  ];

  test.each([
    ['attribute', /(?<==")[^"]*/g],
    ['element', /<(\w+)[^<>]*\/>|<(\w+)\b[^<>]*(?<!\/)>(?:(?!<\2\b).)*?<\/\2>/gs],
    ['word', /(?<=>[^<]*)[^<>\s]+/g],
  ])('with any %s changed', (_, part) =>
    fuzz(edited(samples), 800, ([{ document, rows }, all]) => {
      const damaged = all.reduce((text, edit) => damagedText(text, edit, part), document);
      exercise(readPmml(strToU8(damaged)), rows);
    }),
  );
});

test('a file of any format, with any bytes changed or made up', () => {
  const [{ model }] = models;
  const document = strToU8(Object.values(WRITTEN)[0].document);
  const samples = Object.entries({
    pipefit: writeModelFile(model),
    stored: zipSync(unzipSync(writeModelFile(model)), { level: 0, mtime: '2000-01-01' }),
    spark: fixture('forest').zip,
    pmml: document,
    gzip: gzipSync(document),
  }).map(([name, bytes]) => ({ name, bytes }));
  const madeUp = fc.uint8Array().map((bytes) => [{ bytes }, []]);
  return fuzz(
    fc.oneof({ arbitrary: edited(samples), weight: 9 }, madeUp),
    400,
    async ([{ bytes }, all]) =>
      exercise((await importModel(all.reduce(damagedBytes, bytes))).model, []),
  );
});
