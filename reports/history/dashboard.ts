// The dashboard: one static page beside the store's runs. Its script draws only the charts in view.
import { htmlEscape } from 'escape-goat';
import { capitalised, moment } from '../format.ts';
import { NEUTRAL, PALETTE } from '../html/chart.ts';
import { dataHtml, element, pageHtml, summaryHtml, tableHtml } from '../html/elements.ts';
import { PERFORMANCE, type PerformanceMetric, performanceMetric } from '../performance.ts';
import type { Change, History } from './history.ts';
import { changeTable, changeWording, findingsOf, headline, machineNames } from './wording.ts';

/** What the page's script is given. */
export interface DashboardData extends Pick<History, 'runs' | 'trends'> {
  changes: (Pick<Change, 'machine' | 'point' | 'metric' | 'state' | 'kind'> & {
    /** The position in `runs` of the first with it. */
    run: number;
    text: string;
  })[];
  machines: Record<string, string>;
  axes: Record<string, { title: string; format: string }>;
  colours: { line: string; open: string; other: string };
}

function select(name: string, label: string, options: [value: string, text: string][]): string {
  const items = options.map(
    ([value, text]) => `<option value="${htmlEscape(value)}">${htmlEscape(text)}</option>`,
  );
  return `<label>${label}<select name="${name}">${items.join('')}</select></label>`;
}

function filtersHtml(
  machines: Record<string, string>,
  metrics: [string, PerformanceMetric][],
): string {
  const periods = [30, 90, 365].map((days): [string, string] => [
    String(days),
    `Last ${days} days`,
  ]);
  return `<form>
<label>Point<input name="point" type="search" placeholder="Words of its name"></label>
${select(
  'metric',
  'Metric',
  metrics.map(([metric, { name }]) => [metric, capitalised(name)]),
)}
${select('machine', 'Machine', [['', 'All'], ...Object.entries(machines)])}
${select('days', 'Period', [['', 'All'], ...periods])}
${select('changed', 'Show', [
  ['', 'All points'],
  ['yes', 'Only points with a change'],
])}
</form>`;
}

export function dashboardHtml(history: History): string {
  const { runs, trends, verdict } = history;
  const machines = machineNames(history);
  const positions = new Map(runs.map(({ id }, n) => [id, n]));
  const latest = runs.findLast(({ leftOut }) => !leftOut);
  const changes = history.changes.map((change) => {
    const { machine, point, metric, state, kind, to } = change;
    return {
      machine,
      point,
      metric,
      state,
      kind,
      run: positions.get(to.id) ?? NaN,
      text: changeWording(change).slice(point.length + 2),
    };
  });
  const colours = { line: PALETTE[0] ?? NEUTRAL, open: PALETTE[5] ?? NEUTRAL, other: NEUTRAL };
  const metrics = [
    ...new Map<string, PerformanceMetric>([
      // What the gate follows comes first.
      ...trends.flatMap((it) =>
        it.relativeOf ? [[it.metric, performanceMetric(it)] as const] : [],
      ),
      ['seconds', PERFORMANCE.seconds],
      ...trends.map((it) => [it.metric, performanceMetric(it)] as const),
    ]),
  ];
  const axes = Object.fromEntries(metrics.map(([metric, { axis }]) => [metric, axis]));
  const data: DashboardData = { runs, trends, changes, machines, axes, colours };
  const columns = ['Started', 'Verdict', 'Suite', 'Commit', 'Machine', 'Order'].map((title) =>
    element('th', title),
  );
  const body = [
    element('h1', 'bench history'),
    element(
      'p',
      `The latest run started ${moment((latest ?? runs.at(-1))?.startedAt ?? 'never')}.`,
      'quiet',
    ),
    summaryHtml(verdict, headline(history), findingsOf(history)),
    tableHtml(changeTable(history, 15), 'h2'),
    element('h2', 'Trends'),
    filtersHtml(machines, metrics),
    '<p class="quiet" id="count" aria-live="polite"></p><div class="charts" id="trends"></div>',
    '<button type="button" id="more-trends" hidden>More charts</button>',
    element('h2', 'Runs'),
    `<div class="scroll" tabindex="0"><table><thead><tr>${columns.join('')}</tr></thead><tbody id="runs"></tbody></table></div>`,
    '<button type="button" id="more-runs" hidden>Older runs</button>',
    `<div id="data" hidden>${dataHtml(data)}</div>`,
  ];
  return pageHtml(`bench history: ${verdict}`, body, ['history/browser.js']);
}
