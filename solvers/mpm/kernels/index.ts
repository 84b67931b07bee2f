export { listCells } from './batch';
export { setLattice, setTables } from './globals';
export { accelerateAndRemap, mapMomentum, mapToNodes } from './to-nodes';
export { integrateNodes, remapVelocities } from './nodes';
export { updateParticles } from './particles';
