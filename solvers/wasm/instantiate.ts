import { readFileSync } from 'node:fs';

import { built } from '../built.ts';
import { configureV8 } from './v8-settings.ts';

const modules = new Map<string, WebAssembly.Module>();

/** A new instance, on `memory`, of the kernels in solvers/`folder`/kernels. */
export function instantiate(folder: string, memory: WebAssembly.Memory): unknown {
  let module = modules.get(folder);
  if (!module) {
    configureV8();
    module = new WebAssembly.Module(readFileSync(built(`solvers/${folder}/kernels.wasm`)));
    modules.set(folder, module);
  }
  return new WebAssembly.Instance(module, { env: { memory } }).exports;
}
