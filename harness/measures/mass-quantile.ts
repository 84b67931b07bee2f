/** The least value at or below which `share` of the mass lies. NaN without any mass. */
export function massQuantile(
  items: readonly { value: number; mass: number }[],
  share: number,
): number {
  let outside = (1 - share) * items.reduce((sum, { mass }) => sum + mass, 0);
  return (
    items.toSorted((a, b) => b.value - a.value).find(({ mass }) => (outside -= mass) < 0)?.value ??
    NaN
  );
}
