// The entry point of a program's trial. It stands between bench and the program, so that it can end
// the program's processes even if bench is killed.
import { serve } from '../../launchers/stdio.ts';
import { programTrial } from './trial.ts';

await serve(programTrial);
