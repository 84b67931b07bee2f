// The entry point of a build. It stands between bench and the build's command, so that it can end the
// build's processes even if bench is killed.
import { type Ended, runProgram } from './run-program.ts';
import { serve } from './stdio.ts';

await serve<Ended>(runProgram);
