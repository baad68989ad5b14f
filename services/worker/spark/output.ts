const KEPT_LINES = 60;
const LONGEST_LINE = 600;

/** An error in Spark's log, or the line that ends a Java or a Python stack trace's heading. */
const LOGGED_ERROR = /(?:^|\s)ERROR\s+(?:\w+: )?(.+)/;
const EXCEPTION = /^(?:: |Exception in thread "\w+" )?([\w.]*(?:Exception|Error): .+)/;
const WARNING = /\sWARN\s/;

/** What is worth keeping of spark-submit's output. */
export class SparkOutput {
  /** The last lines, less stack frames and chatter. */
  readonly tail: string[] = [];
  /** Whether the cluster has yet to give it an executor. */
  isWaiting = false;
  #cause?: string;

  add(text: string): void {
    const line = text.slice(0, LONGEST_LINE);
    if (line.includes('has not accepted any resources')) this.isWaiting = true;
    if (line.includes('Starting task')) this.isWaiting = false;
    if (/^\s|^$|\sINFO\s/.test(line)) return;
    // An exception that follows a warning is that warning's, and Spark goes on after it.
    const isOfWarning = WARNING.test(this.tail.at(-1) ?? '') && !line.startsWith('Exception in');
    const thrown = isOfWarning ? null : EXCEPTION.exec(line);
    this.#cause ??= (LOGGED_ERROR.exec(line) ?? thrown)?.[1];
    if (this.tail.push(line) > KEPT_LINES) this.tail.shift();
  }

  /** For when Spark has answered, so that whatever it logged until then was not fatal. */
  forgive(): void {
    this.#cause = undefined;
    this.isWaiting = false;
  }

  /** Why it ended. The first error is the cause, and the later ones follow from it. */
  get reason(): string {
    return this.#cause ?? this.tail.slice(-2).join(' ');
  }
}
