// What failed in a record, in few words.

/** "exact (material-point); regression (5 cases)". `nameOf` names a failure, and `plural` a lot of them. */
export function catchers({ checks, points }, nameOf, plural) {
  const failures = [
    ...checks.filter(({ verdict }) => verdict === 'fail'),
    ...points
      .filter(({ status }) => status !== 'ok')
      .map((point) => ({ ...point, kind: 'a stopped trial' })),
  ];
  const kinds = [...new Set(failures.map(({ kind }) => kind))].sort();
  const entries = kinds.map((kind) => {
    const names = [...new Set(failures.filter((it) => it.kind === kind).map(nameOf))];
    const isLong = names.length > 2 && kind !== 'invariant';
    return `${kind} (${isLong ? `${names.length} ${plural}` : names.join(', ')})`;
  });
  return entries.join('; ') || 'nothing';
}
