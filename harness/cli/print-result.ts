import { isStandardOutput } from '../store/output-flags.ts';
import { printWhole } from '../store/write-all.ts';

interface OutputFlags {
  json?: boolean;
  html?: string;
  junit?: string;
  markdown?: string;
}

/** Prints the JSON if it is asked for. The summary goes to standard error if a flag has taken standard output. */
export function printResult(flags: OutputFlags, summary: string, jsonText: () => string): void {
  const { json = false, html, junit, markdown } = flags;
  if (json) printWhole(jsonText());
  printWhole(summary, json || [html, junit, markdown].some(isStandardOutput) ? 2 : 1);
}
