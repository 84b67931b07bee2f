import { setFlagsFromString } from 'node:v8';

/** Readies V8 for the kernels, and keeps its compilers out of the timed loop as far as they can be. */
export function configureV8(): void {
  // It would start kernels as unoptimised code, and swap that at some moment of the run.
  setFlagsFromString('--no-liftoff');
  if (!process.versions.v8.startsWith('11.3.')) return;
  // Fused multiply-add, which every Node after 20 has without asking.
  setFlagsFromString('--experimental-wasm-relaxed-simd');
  // Kernels do not recurse, and their inner loops are short: a check in each round is a tenth of it.
  setFlagsFromString('--no-wasm-stack-checks');
  // Node 20 would also optimise code that runs once a step, on a thread that takes a worker's core.
  // That costs a tenth of a short run on two cores. Loops over particles still get hot in warm-up.
  setFlagsFromString('--interrupt-budget=600000');
}
