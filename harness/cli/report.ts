import { extname, resolve } from 'node:path';
import { FORMATS, type Format, render } from '../../reports/index.ts';
import { InputError, unknownName } from '../input/input-error.ts';
import { writeWhole } from '../store/files.ts';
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
  const { output } = flags;
  const format = flags.format ?? BY_ENDING[extname(output ?? '')] ?? 'html';
  if (!Object.hasOwn(FORMATS, format)) throw unknownName('format', format, Object.keys(FORMATS));
  const path = recordPath(run);
  if (output !== undefined && resolve(output) === resolve(path)) {
    throw new InputError(`--output ${output} is the record itself, which would be lost.`);
  }
  const text = await render(readRecord(path), format as Format);
  if (output === undefined) process.stdout.write(text);
  else writeWhole(output, text);
}
