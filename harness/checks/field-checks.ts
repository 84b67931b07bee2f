// Two sets of particles, field by field. Where both are at hand whole, every particle is compared;
// otherwise the summaries that records and pins hold.
import { inSentence, counted, inWords, whole } from '../../reports/format.ts';
import { differencePicture } from '../measures/fields/difference-picture.ts';
import { fieldDifference } from '../measures/fields/difference.ts';
import { POSITION, columnsOf } from '../measures/fields/names.ts';
import { type Pairing, pairParticles } from '../measures/fields/pairing.ts';
import { NODES, nodePosition } from '../measures/fields/summary.ts';
import type { Arrays, FieldSummary, StoredFields } from '../model/fields.ts';
import { openArrays } from '../store/arrays-file.ts';
import { type Check, judge } from './check.ts';
import { type Against, type Demand, isAtHand, judgeDifference, remembered } from './differences.ts';

function placeWording(position: readonly number[]): string {
  return `(${position.map((it) => Number(it.toPrecision(4))).join(', ')}) m`;
}

function placeOf(particles: Arrays, index: number): NonNullable<Check['where']> {
  const valueOf = (name: string): number => particles.read(name)[index] ?? NaN;
  return {
    position: POSITION.map(valueOf),
    id: particles.names.includes('id') ? valueOf('id') : undefined,
  };
}

function particleWording({ position, id }: NonNullable<Check['where']>): string {
  return `${id === undefined ? 'the one' : `id ${id}`} at ${placeWording(position)}`;
}

function checkPairing(
  { subject, ...against }: Against,
  sets: [Arrays, Arrays],
  { by, lost, extra }: Pairing,
): Check {
  const expectation = {
    ...against,
    metric: 'unpairedParticles',
    value: 0,
    absolute: 0,
    why: `Particles are paired by ${by}.`,
  };
  const check = judge(subject, expectation, '', lost.count + extra.count);
  if (check.verdict === 'pass') return check;
  const where = lost.count > 0 ? placeOf(sets[0], lost.first) : placeOf(sets[1], extra.first);
  const parts = [
    lost.count > 0 &&
      `${counted(lost.count, 'particle')} of ${inSentence(against.source)} cannot be found by ${by}`,
    extra.count > 0 &&
      `${counted(extra.count, 'particle')} ${extra.count > 1 ? 'are' : 'is'} new or doubled`,
  ];
  const advice =
    by === 'position' && lost.count === extra.count
      ? '. They may have moved too far to be paired without ids'
      : '';
  return {
    ...check,
    where,
    reason: `${parts.filter(Boolean).join(', and ')}; the first is ${particleWording(where)}${advice}`,
  };
}

/** Particles must pair one to one, or no field is compared. The field that fails by most is drawn. */
export function compareParticles(
  against: Against,
  [expected, actual]: [StoredFields & { file: string }, StoredFields & { file: string }],
  demands: readonly Demand[],
): Check[] {
  const sets: [Arrays, Arrays] = [openArrays(expected.file), openArrays(actual.file)];
  const pairing = pairParticles(...sets);
  const paired = checkPairing(against, sets, pairing);
  if (paired.verdict !== 'pass') return [paired];
  let drawn: { check: Check; excess: number; each: Float64Array } | undefined;
  const checks = demands.map((demand): Check => {
    const { name, norm } = demand;
    const summaries = [expected, actual].map(({ values }) => summaryOf(values, name));
    const unit = summaries[0]?.unit ?? '';
    if (!summaries.every(Boolean))
      return judgeDifference(against, demand, 'field', unit, undefined);
    const resolution = Math.min(...summaries.map((it) => it?.resolution ?? 0));
    const { each, norms, scales, worst } = fieldDifference(
      name,
      sets,
      pairing.partners,
      resolution,
    );
    const judged = judgeDifference(against, demand, 'field', unit, {
      size: norms[norm],
      scale: scales[norm],
    });
    if (judged.verdict !== 'fail') return judged;
    const [where, tolerance] = [placeOf(sets[1], worst), judged.tolerance ?? 0];
    const beyond = each.reduce((count, it) => count + Number(it > tolerance), 0);
    const extent = `${whole(beyond)} of ${counted(each.length, 'particle')} ${beyond === 1 ? 'is' : 'are'} off by more, and most of all ${particleWording(where)}`;
    const check = { ...judged, where, reason: `${judged.reason ?? ''}. ${extent}` };
    const excess = norms[norm] / (scales[norm] || 1);
    if (!drawn || excess > drawn.excess) drawn = { check, excess, each };
    return check;
  });
  if (drawn) {
    const { check, each } = drawn;
    const about = { quantity: `difference in ${inWords(check.metric)}`, unit: check.unit };
    check.picture = differencePicture(
      POSITION.map((axis) => sets[1].read(axis)),
      each,
      about,
    );
  }
  // The field that is drawn comes first, since a summary of the failures names only the first.
  return [paired, ...checks.sort((a, b) => Number(!!b.picture) - Number(!!a.picture))];
}

/** Of a field, or of the vector that has a component of this name. */
function summaryOf(values: StoredFields['values'], name: string): FieldSummary | undefined {
  return Object.entries(values).find(
    ([field]) => field === name || columnsOf(field).includes(name),
  )?.[1];
}

export const BY_REGIONS = `The particles themselves are not at hand, so means over ${NODES} regions of the body are compared.`;

function compareSummaries(
  against: Against,
  [expected, actual]: [StoredFields, StoredFields],
  demands: readonly Demand[],
): Check[] {
  const blunt = { ...against, why: BY_REGIONS };
  return demands.map((demand): Check => {
    const [before, after] = [expected.values[demand.name], actual.values[demand.name]];
    if (!before || !after)
      return judgeDifference(blunt, demand, 'field', before?.unit ?? '', undefined);
    // A few particles may have had their last digit tipped, or that of their position.
    const resolution = Math.max(before.resolution, expected.values.position?.resolution ?? 0);
    const forgiven = resolution * before.largest * Math.min(1, (4 * NODES) / expected.count);
    const each = expected.shares.map((share, node) => {
      const offs = before.sums.flatMap((sum, n) =>
        n % NODES === node ? (after.sums[n] ?? NaN) - sum : [],
      );
      // Half of it, since particles that move within their tolerance change the weights as well.
      return Math.max(0, Math.hypot(...offs) / Math.max(share, 1 / NODES) / 2 - forgiven);
    });
    const offById = Math.hypot(
      ...(before.byId ?? []).map((mean, n) => (after.byId?.[n] ?? mean) - mean),
    );
    const [inRegion, byId] = [Math.max(...each), Math.max(0, offById - forgiven)];
    const size = Math.max(inRegion, byId);
    const check = judgeDifference(blunt, demand, 'field', before.unit, {
      size,
      scale: before.largest,
    });
    if (check.verdict !== 'fail') return check;
    if (inRegion <= (check.tolerance ?? 0))
      return {
        ...check,
        reason: `${check.reason ?? ''}. Its values belong to other ids than before`,
      };
    const position = nodePosition(expected, Math.max(0, each.indexOf(inRegion)));
    return {
      ...check,
      where: { position },
      reason: `${check.reason ?? ''}. That is of the mean over a region, the one around ${placeWording(position)}`,
    };
  });
}

/** Every field that `expected` has must come again, to `relative` unless it has a tolerance of its own. */
export function compareFields(
  against: Against,
  expected: StoredFields,
  actual: StoredFields | undefined,
  relative: number,
): Check[] {
  const demands = Object.entries(expected.values).map(([name, stored]): Demand => {
    const own = actual?.values[name] ?? stored;
    return { name, norm: 'max', relative: own.relative ?? relative, absolute: own.absolute };
  });
  if (!actual)
    return demands.map((demand) => judgeDifference(against, demand, 'field', '', undefined));
  return remembered(expected, actual, JSON.stringify(against), () =>
    isAtHand(expected) && isAtHand(actual)
      ? compareParticles(against, [expected, actual], demands)
      : compareSummaries(against, [expected, actual], demands),
  );
}
