import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/* The command that starts the driver, and the environment that it gets. */

const DRIVER = fileURLToPath(new URL('./driver.py', import.meta.url));

const CONFIGURATION = [
  'spark.sql.session.timeZone=UTC',
  'spark.sql.runSQLOnFiles=false',
  'spark.ui.showConsoleProgress=false',
];

/** All else about the cluster comes from Spark's own spark-defaults.conf. */
export function submitCommand(
  { master, name, folder }: { master: string; name: string; folder: string },
  { SPARK_HOME }: NodeJS.ProcessEnv,
): string[] {
  return [
    SPARK_HOME ? join(SPARK_HOME, 'bin', 'spark-submit') : 'spark-submit',
    ...['--master', master, '--deploy-mode', 'client', '--name', name],
    ...CONFIGURATION.flatMap((setting) => ['--conf', setting]),
    DRIVER,
    folder,
  ];
}

const FOR_SPARK =
  /^(PATH|HOME|USER|LOGNAME|LANG|TMPDIR|LD_LIBRARY_PATH|VIRTUAL_ENV|KUBECONFIG|(LC|JAVA|SPARK|PYSPARK|HADOOP|YARN|KUBERNETES)_.*|(PYTHON|KRB5).*)$/;

/** Only what Spark needs. The AWS variables go with it where one of the `urls` is in S3. */
export function sparkEnvironment(
  environment: NodeJS.ProcessEnv,
  urls: readonly (string | undefined)[],
): NodeJS.ProcessEnv {
  const usesS3 = urls.some((url) => url?.startsWith('s3a://'));
  const passed = Object.entries(environment).filter(
    ([name]) => FOR_SPARK.test(name) || (usesS3 && name.startsWith('AWS_')),
  );
  return { ...Object.fromEntries(passed), TZ: 'UTC', PYTHONDONTWRITEBYTECODE: '1' };
}
