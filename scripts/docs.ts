// Writes the stage reference and the tables of formats, limits and agreement with Spark: `npm run docs`.
import { writeFileSync } from 'node:fs';
import { deviationFromSpark } from '../tests/conformance/run-case.ts';
import { loadSuites } from '../tests/conformance/suites.ts';
import { AGREEMENT_PAGE, agreementPage } from './docs/agreement.ts';
import { FORMATS_PAGE, formatsPage } from './docs/formats.ts';
import { LIMITS_PAGE, limitsPage } from './docs/limits.ts';
import { STAGES_PAGE, stagesPage } from './docs/stages.ts';

writeFileSync(STAGES_PAGE, stagesPage());
writeFileSync(FORMATS_PAGE, formatsPage());
writeFileSync(LIMITS_PAGE, limitsPage());
writeFileSync(AGREEMENT_PAGE, agreementPage(await loadSuites(), deviationFromSpark));
