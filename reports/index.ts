import type { RunRecord } from './record/schema.ts';

type Renderer = (record: RunRecord) => string;

/** Each is loaded only when it is asked for. */
export const FORMATS = {
  html: async () => (await import('./html/page.ts')).renderHtml,
  markdown: async () => (await import('./markdown.ts')).renderMarkdown,
  junit: async () => (await import('./junit.ts')).renderJunit,
  csv: async () => (await import('./csv.ts')).renderCsv,
  'github-action-benchmark': async () =>
    (await import('./github-action-benchmark.ts')).renderSmallerIsBetter,
  'github-action-benchmark-bigger': async () =>
    (await import('./github-action-benchmark.ts')).renderBiggerIsBetter,
  bencher: async () => (await import('./bencher.ts')).renderBencher,
  text: async () => (await import('./text.ts')).renderText,
} satisfies Record<string, () => Promise<Renderer>>;

export type Format = keyof typeof FORMATS;

export async function render(record: RunRecord, format: Format): Promise<string> {
  return (await FORMATS[format]())(record);
}
