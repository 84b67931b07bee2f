import { extname } from 'node:path';
import { FORMATS, type Format, render } from '../../reports/index.ts';
import { unknownName } from '../input/input-error.ts';
import { writeWhole } from '../store/files.ts';
import { writableCopies } from '../store/output-flags.ts';
import { readRecord, recordPath } from '../store/read.ts';

export interface ReportFlags {
  format?: string;
  output?: string;
}

const BY_ENDING: Record<string, Format> = {
  '.md': 'markdown',
  '.txt': 'text',
  '.xml': 'junit',
  '.csv': 'csv',
};

export async function report(run: string, flags: ReportFlags): Promise<void> {
  const { output = '-' } = flags;
  const format = flags.format ?? BY_ENDING[extname(output)] ?? 'html';
  if (!Object.hasOwn(FORMATS, format)) throw unknownName('format', format, Object.keys(FORMATS));
  const path = recordPath(run);
  // Even a damaged record must not be written over.
  writableCopies({ output }, ['output'], { inputs: {}, named: [path] });
  const record = readRecord(path);
  const named = record.points.flatMap(({ command = [], inputFiles = {} }) => [
    ...command,
    ...Object.keys(inputFiles),
  ]);
  const solver = record.points.map((point) => point.solver);
  writableCopies({ output }, ['output'], { inputs: { solver }, named });
  writeWhole(output, await render(record, format as Format));
}
