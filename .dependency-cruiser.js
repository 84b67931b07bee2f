// Imports run one way, types included. docs/architecture.md says what each folder is for.

/** A folder may import from those below it. The files of harness/ itself are its entry points. */
const LAYERS = [
  'harness/[^/]+\\.ts$',
  'harness/cli/',
  'harness/workflows/',
  'harness/plan/',
  'harness/schedule/',
  'harness/runners/',
  'harness/checks/',
  'harness/launchers/',
  'harness/measures/',
  'harness/store/',
  'harness/statistics/',
  'harness/machine/',
  'harness/input/',
  'harness/model/',
];

const rule = (name, from, to) => ({ name, severity: 'error', from: { path: from }, to });

export default {
  forbidden: [
    { name: 'no-cycle', severity: 'error', from: {}, to: { circular: true } },
    ...LAYERS.slice(1).map((layer, n) =>
      rule('no-import-from-above', `^${layer}`, {
        path: LAYERS.slice(0, n + 1).map((it) => `^${it}`),
      }),
    ),
    {
      name: 'every-folder-is-a-layer',
      severity: 'error',
      from: {},
      to: { path: '^harness/', pathNot: LAYERS.map((it) => `^${it}`) },
    },
    rule('solvers-stand-alone', '^solvers/', { path: '^(harness|reports)/' }),
    rule('reports-stand-alone', '^reports/', { path: '^(harness|solvers)/' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '\\.test\\.ts$|/testing/' },
  },
};
