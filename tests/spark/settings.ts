import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Environment } from '../support/command.ts';
import { pythonTool } from '../support/python.ts';

const HOST = '127.0.0.1';

/** A JVM that lives for a minute gains nothing from its best compiler or collector. */
const QUICK = '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC';

const DEFAULTS = {
  'spark.ui.enabled': false,
  'spark.master.rest.enabled': false,
  'spark.driver.host': HOST,
  'spark.driver.extraJavaOptions': QUICK,
  'spark.executor.extraJavaOptions': QUICK,
  'spark.executor.memory': '512m',
  'spark.sql.shuffle.partitions': 2,
  'spark.sql.codegen.wholeStage': false,
  'spark.sql.artifact.isolation.enabled': false,
  'spark.locality.wait': 0,
};

/** The variables under which the pinned pyspark runs small jobs on loopback, with its files in `folder`. */
export function sparkSettings(folder: string): Environment & { SPARK_HOME: string } {
  const python = pythonTool('python');
  const lines = Object.entries(DEFAULTS).map((setting) => setting.join(' '));
  writeFileSync(join(folder, 'spark-defaults.conf'), lines.join('\n'));
  return {
    SPARK_HOME: String(execFileSync(python, [pythonTool('find_spark_home.py')])).trim(),
    SPARK_CONF_DIR: folder,
    SPARK_LOCAL_DIRS: folder,
    SPARK_LOCAL_IP: HOST,
    SPARK_LAUNCHER_OPTS: QUICK,
    SPARK_DAEMON_JAVA_OPTS: QUICK,
    PYSPARK_PYTHON: python,
  };
}
