// The stages of the update that advance the deviatoric stress.
import { add, div, dot2, dot3, loadBoth, loadPair, max, mul } from '../../wasm/kernels/lanes';
import { mulAdd, mulSub, scale, splat, storePairs, sub, twice } from '../../wasm/kernels/lanes';
import { intactMask } from './failure';
import * as at from './layout';
import { dependsOnRate, dependsOnTemperature, plasticIncrement } from './strength';
import { rateFactor, thermalFactor } from './strength';

/** √(3/2 · s:s) */
export function vonMises(xx: v128, yy: v128, xy: v128, yz: v128, xz: v128): v128 {
  const normal = mulAdd(xx, add(xx, yy), mul(yy, yy));
  return f64x2.sqrt(scale(add(normal, dot3(xy, xy, yz, yz, xz, xz)), 3.0));
}

/** √(2/3 · e:e) */
function equivalentStrain(ax: v128, ay: v128, gxy: v128, gyz: v128, gxz: v128): v128 {
  const normal = mulAdd(ax, sub(ax, ay), mul(ay, ay));
  const shear = dot3(gxy, gxy, gyz, gyz, gxz, gxz);
  return f64x2.sqrt(dot2(normal, splat(4.0 / 9.0), shear, splat(1.0 / 3.0)));
}

/** Takes the step as elastic. The points' gradients are at `da` and `db`. */
export function loadElastically(
  material: usize,
  a: usize,
  b: usize,
  intermediates: usize,
  da: usize,
  db: usize,
  perSecond: f64,
): void {
  // For a traceless s, s:e = sxx·ax + syy·ay + sxy·gxy + syz·gyz + sxz·gxz.
  const ax = sub(loadPair(da, db, at.D_XX), loadPair(da, db, at.D_ZZ));
  const ay = sub(loadPair(da, db, at.D_YY), loadPair(da, db, at.D_ZZ));
  const gxy = add(loadPair(da, db, at.D_XY), loadPair(da, db, at.D_YX));
  const gyz = add(loadPair(da, db, at.D_YZ), loadPair(da, db, at.D_ZY));
  const gxz = add(loadPair(da, db, at.D_XZ), loadPair(da, db, at.D_ZX));

  // Jaumann rate: r = s + W·s − s·W, where w is twice W.
  const wxy = sub(loadPair(da, db, at.D_XY), loadPair(da, db, at.D_YX));
  const wyz = sub(loadPair(da, db, at.D_YZ), loadPair(da, db, at.D_ZY));
  const wxz = sub(loadPair(da, db, at.D_XZ), loadPair(da, db, at.D_ZX));
  const sxx = loadPair(a, b, at.POINT_SXX);
  const syy = loadPair(a, b, at.POINT_SYY);
  const sxy = loadPair(a, b, at.POINT_SXY);
  const syz = loadPair(a, b, at.POINT_SYZ);
  const sxz = loadPair(a, b, at.POINT_SXZ);
  const inPlane = add(sxx, syy);
  const half = splat(0.5);
  const rxx = mulAdd(wxy, sxy, mulAdd(wxz, sxz, sxx));
  const ryy = mulSub(wxy, sxy, mulAdd(wyz, syz, syy));
  const rxy = mulAdd(half, dot3(wxy, sub(syy, sxx), wxz, syz, wyz, sxz), sxy);
  const ryz = mulSub(half, dot3(wyz, add(inPlane, syy), wxy, sxz, wxz, sxy), syz);
  const rxz = mulSub(half, mulSub(wxy, syz, dot2(wxz, add(inPlane, sxx), wyz, sxy)), sxz);

  // Elastic trial stress: t = r + 2G·e.
  const G = loadBoth(material + at.SHEAR_MODULUS);
  const third = scale(G, 2.0 / 3.0);
  const txx = mulAdd(third, sub(twice(ax), ay), rxx);
  const tyy = mulAdd(third, sub(twice(ay), ax), ryy);
  const txy = mulAdd(G, gxy, rxy);
  const tyz = mulAdd(G, gyz, ryz);
  const txz = mulAdd(G, gxz, rxz);
  const normal = add(loadPair(da, db, at.D_XX), loadPair(da, db, at.D_YY));
  v128.store(intermediates, add(normal, loadPair(da, db, at.D_ZZ)), at.INTERMEDIATE_STRAIN);
  v128.store(
    intermediates,
    mulAdd(rxx, ax, mulAdd(ryy, ay, dot3(rxy, gxy, ryz, gyz, rxz, gxz))),
    at.INTERMEDIATE_WORK,
  );
  v128.store(
    intermediates,
    mulAdd(txx, ax, mulAdd(tyy, ay, dot3(txy, gxy, tyz, gyz, txz, gxz))),
    at.INTERMEDIATE_TRIAL_POWER,
  );
  v128.store(intermediates, txx, at.INTERMEDIATE_TRIAL);
  v128.store(intermediates, tyy, at.INTERMEDIATE_TRIAL + 16);
  v128.store(intermediates, txy, at.INTERMEDIATE_TRIAL + 32);
  v128.store(intermediates, tyz, at.INTERMEDIATE_TRIAL + 48);
  v128.store(intermediates, txz, at.INTERMEDIATE_TRIAL + 64);
  v128.store(intermediates, vonMises(txx, tyy, txy, tyz, txz), at.INTERMEDIATE_VON_MISES);
  const factor = dependsOnRate(material)
    ? rateFactor(material, scale(equivalentStrain(ax, ay, gxy, gyz, gxz), perSecond))
    : splat(1.0);
  v128.store(intermediates, factor, at.INTERMEDIATE_RATE_FACTOR);
}

/** Adds the step's plastic strain and its heat. Returns the fraction of the trial stress that stays. */
function flow(material: usize, a: usize, b: usize, intermediates: usize): v128 {
  let factor = v128.load(intermediates, at.INTERMEDIATE_RATE_FACTOR);
  if (dependsOnTemperature(material))
    factor = mul(factor, thermalFactor(material, loadPair(a, b, at.POINT_TEMPERATURE)));
  const trial = v128.load(intermediates, at.INTERMEDIATE_VON_MISES);
  const free = plasticIncrement(material, trial, loadPair(a, b, at.POINT_PLASTIC_STRAIN), factor);
  const increment = v128.and(intactMask(a, b), free);
  const relief = mul(scale(loadBoth(material + at.SHEAR_MODULUS), 3.0), increment);
  const work = mul(mul(sub(trial, relief), increment), loadPair(a, b, at.POINT_VOLUME_RATIO));
  const heated = mulAdd(
    loadBoth(material + at.HEATING),
    work,
    loadPair(a, b, at.POINT_TEMPERATURE),
  );
  const strain = add(loadPair(a, b, at.POINT_PLASTIC_STRAIN), increment);
  storePairs(a, b, at.POINT_PLASTIC_STRAIN, strain, heated);
  return sub(splat(1.0), div(relief, max(trial, splat(1e-300))));
}

function trialStress(intermediates: usize, component: usize, kept: v128): v128 {
  return mul(kept, v128.load(intermediates + at.INTERMEDIATE_TRIAL + 16 * component));
}

/** Scales the trial stress back to the flow stress. */
export function returnRadially(material: usize, a: usize, b: usize, intermediates: usize): void {
  const yields = load<f64>(material, at.YIELD_STRESS) < Infinity;
  const kept = v128.and(
    intactMask(a, b),
    yields ? flow(material, a, b, intermediates) : splat(1.0),
  );
  storePairs(
    a,
    b,
    at.POINT_SXX,
    trialStress(intermediates, 0, kept),
    trialStress(intermediates, 1, kept),
  );
  storePairs(
    a,
    b,
    at.POINT_SXY,
    trialStress(intermediates, 2, kept),
    trialStress(intermediates, 3, kept),
  );
  storePairs(
    a,
    b,
    at.POINT_SXZ,
    trialStress(intermediates, 4, kept),
    loadPair(a, b, at.POINT_PRESSURE),
  );
  const powers = mulAdd(
    kept,
    v128.load(intermediates, at.INTERMEDIATE_TRIAL_POWER),
    v128.load(intermediates, at.INTERMEDIATE_WORK),
  );
  v128.store(intermediates, scale(powers, 0.5), at.INTERMEDIATE_WORK);
}
