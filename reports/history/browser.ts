// Runs in the dashboard: filters the trends and the runs, and shows them a page at a time.
import type { Chart, Layer } from '../html/chart.ts';
import type { DashboardData } from './dashboard.ts';
import type { Run, Trend } from './history.ts';

const PAGE = { trends: 6, runs: 30 };
/** A chart has a dot, with its tooltip and its link, for at most this many of the latest runs. */
const DOTS = 120;
const DAY = 86_400_000;

const byId = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;
const data = JSON.parse(byId('data').textContent) as DashboardData;
const times = data.runs.map(({ startedAt }) => Date.parse(startedAt));
const followed = times.filter((_, n) => !data.runs[n]?.leftOut);
/** After a backfill, or under a wrong clock, dates would draw the runs out of order. */
const isChronological = followed.every((time, n) => time >= (followed[n - 1] ?? time));
const placeOf = (run: number): number => (isChronological ? (times[run] ?? NaN) : run + 1);
const form = document.querySelector('form') as HTMLFormElement;
const filter = (name: string): string => (form.elements.namedItem(name) as HTMLInputElement).value;

function make(tag: string, className: string, ...content: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...content);
  return made;
}

function changesOf({ machine, point, metric, relativeOf }: Trend): DashboardData['changes'] {
  return data.changes.filter(
    (it) =>
      it.point === point &&
      (!['step', 'jump', 'creep'].includes(it.kind) ||
        ((relativeOf !== undefined || it.machine === machine) && it.metric === metric)),
  );
}

function specOf(trend: Trend, since: number): Chart['spec'] {
  const rows = trend.runs
    .map((run, n) => ({
      run,
      place: placeOf(run),
      time: times[run] ?? NaN,
      value: trend.values[n],
      low: trend.low?.[n],
      high: trend.high?.[n],
    }))
    .filter(({ time }) => time >= since);
  const dots = rows.slice(-DOTS).map((row) => {
    const { commit, report } = data.runs[row.run] ?? {};
    return { ...row, commit: commit?.slice(0, 12) ?? 'none', report: report ?? undefined };
  });
  const marks = changesOf(trend)
    .filter(({ kind, run }) => kind !== 'creep' && (times[run] ?? NaN) >= since)
    .map(({ run, text, state }) => ({ place: placeOf(run), text, state }));
  const { title = '', format } = data.axes[trend.metric] ?? {};
  const { line, open, other } = data.colours;
  const byDate = {
    field: 'place',
    type: 'temporal',
    title: null,
    scale: { type: 'utc', padding: 8 },
    axis: { tickCount: 4, grid: false, labelOverlap: true },
  } as const;
  const byCommit = {
    field: 'place',
    type: 'quantitative',
    title: 'Run, in the order of commits',
    scale: { zero: false, nice: false, padding: 8 },
    axis: { tickCount: 4, tickMinStep: 1, format: 'd', grid: false },
  } as const;
  const x = isChronological ? byDate : byCommit;
  const y = {
    field: 'value',
    type: 'quantitative',
    title,
    scale: { zero: false, padding: 10 },
    axis: { format, tickCount: 5 },
  } as const;
  const layer: Layer[] = [
    {
      data: { values: trend.low ? rows : [] },
      mark: { type: 'area', color: line, opacity: 0.2 },
      encoding: { x, y: { ...y, field: 'low' }, y2: { field: 'high' } },
    },
    {
      data: { values: rows },
      mark: { type: 'line', color: line, strokeWidth: rows.length > DOTS ? 0.7 : 1.5 },
      encoding: { x, y },
    },
    {
      data: { values: marks },
      mark: { type: 'rule', strokeWidth: 2.5, strokeDash: [5, 3] },
      encoding: {
        x,
        color: { condition: { test: 'datum.state === "open"', value: open }, value: other },
        tooltip: { field: 'text' },
      },
    },
    {
      data: { values: dots },
      mark: {
        type: 'point',
        filled: true,
        color: line,
        opacity: 1,
        size: rows.length > DOTS ? 8 : 30,
      },
      encoding: {
        ...{ x, y, href: { field: 'report' } },
        tooltip: [
          {
            field: 'time',
            type: 'temporal',
            title: 'Started',
            format: '%Y-%m-%d %H:%M UTC',
            formatType: 'utc',
          },
          { field: 'value', type: 'quantitative', title, format },
          { field: 'commit', title: 'Commit' },
        ],
      },
    },
  ];
  return { layer: layer.filter((it) => it.data.values.length > 0) };
}

function figureOf(trend: Trend, since: number): HTMLElement {
  const [latest] = changesOf(trend);
  const caption = [data.machines[trend.machine] ?? 'All machines', latest?.text]
    .filter(Boolean)
    .join(' · ');
  const chart = Object.assign(document.createElement('script'), { type: 'application/json' });
  chart.textContent = JSON.stringify({ spec: specOf(trend, since), shape: { height: 170 } });
  const words = make('figcaption', '', make('h3', '', trend.point), make('p', 'quiet', caption));
  return make('figure', '', words, make('div', 'chart'), chart);
}

function rowOf({
  startedAt,
  report,
  verdict,
  trialsLeft,
  suite,
  commit,
  dirty,
  machine,
  leftOut,
  orderedByTime,
}: Run): HTMLElement {
  const started = startedAt.slice(0, 16).replace('T', ' ');
  const link = report === null ? started : Object.assign(make('a', '', started), { href: report });
  const order = leftOut
    ? `left out: ${leftOut.replace('-', ' ')}`
    : orderedByTime
      ? 'by time'
      : 'by commit';
  const rest = [suite, `${commit?.slice(0, 12) ?? ''}${dirty ? ', changed' : ''}`, machine, order];
  const outcome = make('td', `verdict ${verdict}`, trialsLeft > 0 ? 'stopped' : verdict);
  return make('tr', '', make('td', '', link), outcome, ...rest.map((text) => make('td', '', text)));
}

function paged<Item>(
  id: keyof typeof PAGE,
  items: readonly Item[],
  show: (item: Item) => HTMLElement,
): void {
  const [list, more] = [byId(id), byId(`more-${id}`)];
  const addPage = (): void => {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, shown + PAGE[id]).map(show));
    more.hidden = list.childElementCount >= items.length;
    dispatchEvent(new Event('chartschange'));
  };
  list.replaceChildren();
  more.onclick = addPage;
  addPage();
}

function refresh(): void {
  const since =
    filter('days') === '' ? -Infinity : (followed.at(-1) ?? 0) - Number(filter('days')) * DAY;
  const words = filter('point').toLowerCase().split(/\s+/);
  const isShown = (machine: string, run = 0): boolean =>
    ['', machine].includes(filter('machine')) && (times[run] ?? 0) >= since;
  const urgency = (trend: Trend): number =>
    Math.max(0, ...changesOf(trend).map(({ state }) => (state === 'open' ? 2 : 1)));
  const trends = data.trends
    .filter(
      ({ metric, machine, runs, relativeOf }) =>
        metric === filter('metric') &&
        isShown(relativeOf ? filter('machine') : machine, runs.at(-1)),
    )
    .filter(({ point }) => words.every((word) => point.toLowerCase().includes(word)))
    .map((trend) => ({ trend, rank: urgency(trend) }))
    .filter(({ rank }) => rank > 0 || filter('changed') === '')
    .sort((a, b) => b.rank - a.rank);
  byId('count').textContent =
    trends.length === 0
      ? 'No trend matches.'
      : `${trends.length} in all, those with a change first. Bands are confidence intervals, dashed lines are changes, and a dot links to its run's report.`;
  paged('trends', trends, ({ trend }) => figureOf(trend, since));
  paged('runs', data.runs.filter(({ machine }, n) => isShown(machine, n)).reverse(), rowOf);
}

form.addEventListener('input', refresh);
form.addEventListener('submit', (event) => {
  event.preventDefault();
});
refresh();
