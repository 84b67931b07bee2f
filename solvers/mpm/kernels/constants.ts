// Both AssemblyScript and TypeScript import this file, so it holds plain constants only.

/**
 * A particle within this fraction of a cell below a face is in the cell above, so that rounding does
 * not decide on which side of a face, or of a wall, a particle that lies on it is.
 */
export const FACE_MARGIN = 1e-9;
