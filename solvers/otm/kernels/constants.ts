// Both AssemblyScript and TypeScript import this file, so it holds plain constants only.

/** N_a ∝ exp(−GAMMA·|A·d|² + λ·A·d) */
export const GAMMA = 1.8;
/** A support has the nodes with |A·d|² below this: −ln(1e-4)/GAMMA. */
export const RADIUS_SQUARED = 5.116855762208991;
export const NEWTON_TOLERANCE = 1e-9;
