import { join } from 'node:path';
import { dashboardHtml } from '../../reports/history/dashboard.ts';
import { changeTable, findingsOf, headline, trendTables } from '../../reports/history/wording.ts';
import { summaryMarkdown } from '../../reports/markdown.ts';
import { reportText } from '../../reports/text.ts';
import { EXIT } from './exit-codes.ts';
import { historyOf } from '../workflows/history/history.ts';
import { printResult } from './print-result.ts';
import { writeWhole } from '../store/files.ts';
import { writableCopies } from '../store/output-flags.ts';
import { minimumChange } from '../plan/flags.ts';

export interface HistoryFlags {
  out: string;
  json?: boolean;
  check?: boolean;
  strict?: boolean;
  minChange?: string;
  markdown?: string;
}

export function history(flags: HistoryFlags): number {
  const found = historyOf(flags.out, minimumChange(flags.minChange));
  const [verdict, findings] = [headline(found), findingsOf(found)];
  const dashboard = join(flags.out, 'index.html');
  const copies = writableCopies(flags, ['markdown'], { written: { 'the dashboard': dashboard } });
  writeWhole(dashboard, dashboardHtml(found));
  for (const [, path] of copies)
    writeWhole(path, `${summaryMarkdown('bench history', verdict, findings)}\n`);
  const summary = reportText([...trendTables(found), changeTable(found, 20)], verdict, findings);
  printResult(flags, `${summary}\nDashboard: ${dashboard}\n`, () => `${JSON.stringify(found)}\n`);
  if (found.unreadable.length > 0) return EXIT.badInput;
  if (flags.strict) return found.verdict === 'pass' ? EXIT.ok : EXIT.checkFailed;
  return flags.check && (found.verdict === 'fail' || !found.checked) ? EXIT.checkFailed : EXIT.ok;
}
