// A program on its own deck: parameters, sweeps and weak scaling.
import { describe, expect, test } from 'vitest';
import { render } from '../../index.ts';
import { barText } from '../../testing/files.ts';
import { project, readings, verdictsOf } from '../../testing/project.ts';

test('a solver file is enough, and a run that checked nothing does not pass', async () => {
  const record = await project({ script: 'true' }).run({ repeats: 2 });
  expect(record).toMatchObject({ verdict: 'inconclusive', checks: [], notes: [] });
  expect(record.points).toMatchObject([
    { case: 'mine', workers: 1, status: 'ok', particles: null },
  ]);
  expect(await render(record, 'text')).toContain('Inconclusive: nothing was checked.');
});

test('a case, its size, a study, --set and --sweep each override what comes before', async () => {
  const { run } = project(
    {
      script: 'echo {a} {b} {c} {d} {e} {f} {sum}',
      parameters: { a: 1, b: 1, c: 1, d: 1, e: 1, f: 1 },
      derived: { sum: 'half * 2', half: '(e + f) / 2' },
    },
    {
      'box.yaml': 'name: box\nparameters: { b: 2, c: 2 }\nsizes: { big: { c: 3, d: 3 } }',
      's.yaml':
        'name: s\nstudies: [{ case: box.yaml, parameters: { d: 4, e: 4 }, sweep: { f: [0, 9] } , solvers: [mine.yaml]}]',
    },
  );
  const { points } = await run({
    suite: 's.yaml',
    solvers: undefined,
    set: { e: 5 },
    sweep: { f: [6, 7] },
  });
  expect(points.map(({ parameters }) => parameters)).toEqual([
    { a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, sum: 11, half: 5.5 },
    { a: 1, b: 2, c: 3, d: 4, e: 5, f: 7, sum: 12, half: 6 },
  ]);
  expect(points[0]).toMatchObject({ case: 'box [d=4, e=5, f=6]', size: 'big' });
});

test('values reach the program as they were written, in arguments and templates', async () => {
  const { run, write, logOf } = project({}, { deck: '{dt} {{ dt | times: 2 }} {gap in mm}' });
  write(
    'mine.yaml',
    `name: mine
command: [sh, -c, 'echo "$@" $TAG; cat deck', sh, 1.10, 007, True, '{id}', '{flags}']
env: { TAG: 0010 }
templates: { deck: deck }
parameters: { dt: 1.50, id: 20240101123456789012, gap: 2 cm, flags: x }`,
  );
  const record = await run({ sweep: { flags: ['-Wl,-z -O2'] } });
  expect(logOf(record)).toBe('1.10 007 True 20240101123456789012 -Wl,-z -O2 0010\n1.50 3 20');
});

test('setting a parameter to its default leaves the point its name', async () => {
  const { run } = project({ script: 'echo {n}', parameters: { n: 10 } });
  expect((await run({ set: { n: '10.0' }, dryRun: true })).points[0].case).toBe('mine');
});

test('a parameter named steps or size is the program’s own, and --steps overrides the first', async () => {
  const { run } = project({ script: 'echo {steps} {size}', parameters: { steps: 250, size: 30 } });
  const scriptOf = async (options) =>
    (await run({ dryRun: true, ...options })).points[0].command[2];
  expect([await scriptOf({}), await scriptOf({ steps: 5, set: { size: 8 } })]).toEqual([
    'echo 250 30',
    'echo 5 8',
  ]);
});

test.each([
  [{ sweep: { skn: [1, 2] } }, /--sweep skn is not a parameter of mine\. Did you mean skin\?/],
  [{ sweep: { idle: [1, 2] } }, /--sweep idle is used by nothing/],
  [{ set: { idle: 2 } }, /--set idle is used by nothing/],
  [{ set: { twice: 2 } }, /twice is derived, so it cannot be set/],
  [{ set: { skin: 'thin' } }, /derived.twice uses skin, which is "thin" and not a number/],
  [{ set: { workers: 2 } }, /--set workers is not a parameter/],
  [{ set: { skin: 1 }, sweep: { skin: [2] } }, /both --set and --sweep/],
  [{ cases: ['taylor-bar'], sweep: { cfl: [0.1, 0.2] } }, /--sweep cfl is used by nothing/],
  [{ solvers: ['mine.yaml:skn=1'] }, /Did you mean skin\?/],
  [{ solvers: ['array-expansion'] }, /needs a case with materials and bodies/],
])('%j is refused', async (options, message) => {
  const { run } = project({
    script: 'echo {twice} {workers}',
    parameters: { skin: 1, idle: 1 },
    derived: { twice: '2 * skin' },
  });
  await expect(run(options)).rejects.toThrow(message);
});

test.each([
  [{ derived: { a: 'b', b: 'a + 1' } }, /mine.yaml:\d+: derived.a is derived from itself/],
  [{ derived: { a: 'rnks * 2' } }, /derived.a uses rnks, which is not known here/],
  [{ derived: { a: '1 / (workers - 1)' } }, /derived.a is Infinity on 1 workers/],
  [{ parameters: { ranks: 2 } }, /parameters.ranks cannot name a parameter/],
  [{ script: 'echo {endTime}' }, /uses endTime, which only a case with materials and bodies has/],
])('a solver file with %j is refused', async (solver, message) => {
  await expect(project({ script: 'true', ...solver }).run()).rejects.toThrow(message);
});

test.each([
  ['{bodies[0].material.density}', 'materials.copper.density', true],
  ['{bodies[0].material.density}', 'materials.copper.poissonRatio', false],
  ['{bodies[0].radius}', 'bodies.0.radius', true],
  ['{bodies[0].radius}', 'bodies[0].length', false],
  ['{% for p in particles %}{% endfor %}', 'bodies[0].length', true],
  ['{% for p in particles %}{% endfor %}', 'cfl', false],
  ['{{ endTime | times: 2 }}', 'endTime', true],
])('a template with %s makes a sweep of %s used: %s', async (deck, key, isUsed) => {
  const { run } = project({ script: 'true', templates: { deck: 'deck' } }, { deck });
  const value = key.includes('density') ? 8000 : 0.01;
  const outcome = await run({
    cases: ['taylor-bar'],
    sweep: { [key]: [value] },
    dryRun: true,
  }).then(
    () => 'used',
    ({ message }) => message,
  );
  expect(outcome).toMatch(isUsed ? /^used$/ : /is used by nothing/);
});

test('a sweep of a program’s parameter keeps the case’s baseline, and runs a built-in solver once', async () => {
  const read = { length: { pattern: 'L=(\\S+)', unit: 'mm' } };
  const { run } = project(
    { script: 'echo L={guess}', parameters: { guess: 0 }, read },
    { 'bar.yaml': barText() },
  );
  const options = { cases: ['bar.yaml'], size: 'tiny', workers: [1], sweep: { guess: [16.2, 20] } };
  const { checks } = await run(options);
  expect(checks.filter(({ metric }) => metric === 'length').map(({ verdict }) => verdict)).toEqual([
    'pass',
    'fail',
  ]);
  const { points } = await run({
    ...options,
    solvers: ['mine.yaml', 'array-expansion'],
    dryRun: true,
  });
  expect(points.map(({ solver }) => solver)).toEqual(['mine', 'mine', 'array-expansion']);
});

describe('a deck that follows the workers', () => {
  const read = readings('seconds', 'particles', 'energy');
  const scaled = (length, rest = {}, options = { scaling: 'weak' }) =>
    project({
      ...{
        script: 'echo seconds={seconds} particles={length} energy={length}',
        parallel: 'threads',
        read,
      },
      ...{
        parameters: { nx: 10 },
        derived: { length, seconds: 'length / workers + 2.5 * (workers - 1) / 3' },
        ...rest,
      },
    }).run({ workers: [1, 4], ...options });

  test('is scaled weakly by its counted work', async () => {
    const { points, notes, checks } = await scaled('nx * scale');
    expect(points[1]).toMatchObject({ particles: 40, seconds: [12.5], efficiency: 0.8 });
    expect([notes, checks]).toEqual([[], []]);
  });

  test('stays as it is in a strong study, if it is derived from scale', async () => {
    const record = await scaled('nx * scale', {}, {});
    expect(record.points[1]).toMatchObject({ particles: 10, speedup: 2 });
    expect(verdictsOf(record)).toContain('energy pass');
  });

  test('says so if it did not grow', async () => {
    const { points, notes } = await scaled('nx');
    expect(notes.join()).toContain('the work did not grow');
    expect(points[1].efficiency).toBe(0.5);
    const blind = await scaled('nx', { script: 'echo seconds={nx}', read: readings('seconds') });
    expect([blind.points[1].efficiency, blind.notes.join()]).toEqual([
      null,
      expect.stringContaining('did not grow'),
    ]);
  });

  test('gets no strong speedup if it grew', async () => {
    const record = await scaled('nx * workers', {}, {});
    expect([record.points[1].speedup, verdictsOf(record)]).toEqual([
      null,
      ['sameAsOneWorker skipped'],
    ]);
    expect(record.notes.join()).toContain('--scaling weak');
  });
});
