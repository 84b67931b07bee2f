// The elements of a VTK XML file. An XML library cannot read it: appended data is raw bytes, and
// the text of an array may be larger than any string.
import { htmlUnescape } from 'escape-goat';
import { InputError } from '../../input-error.ts';
import type { OpenFile } from '../../tables/open-file.ts';
import { Cursor } from './cursor.ts';

export interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlElement[];
  /** Of its tag, in the file. */
  position: number;
  /** Where its text is in the file. That of AppendedData starts after the underscore. */
  texts: { from: number; to: number }[];
}

const TAG = /^<(\/?)([\w:.-]+)((?:[^>"']|"[^"]*"|'[^']*')*)>/;

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

function attributesIn(tag: string): XmlElement['attributes'] {
  const pairs = Buffer.from(tag, 'latin1')
    .toString()
    .matchAll(/([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  return Object.fromEntries(
    [...pairs].map(([, name = '', double, single]) => [
      name,
      htmlUnescape(double ?? single ?? '').trim(),
    ]),
  );
}

/** The VTKFile element. */
export function readElements(file: OpenFile): XmlElement {
  const cursor = new Cursor(file);
  const document: XmlElement = { name: '', attributes: {}, children: [], position: 0, texts: [] };
  const open = [document];
  let isAppended = false;
  while (!isAppended && cursor.skipBlanks()) {
    const parent = open.at(-1) ?? document;
    const from = cursor.position;
    if (!cursor.find('<')) break;
    const { position } = cursor;
    if (position > from) parent.texts.push({ from, to: position });
    const start = cursor.peek(4);
    if (/^<[?!]/.test(start)) {
      const end = start === '<!--' ? '-->' : '>';
      if (cursor.find(end)) cursor.moveTo(cursor.position + end.length);
      continue;
    }
    const [tag, slash, name = '', rest = ''] =
      TAG.exec(cursor.peek(512)) ?? TAG.exec(cursor.peek(2 ** 15)) ?? [];
    if (tag === undefined) throw cursor.error('a tag is cut short or malformed.');
    cursor.moveTo(position + tag.length);
    if (slash === '/') {
      if (open.pop()?.name !== name)
        throw cursor.error(`</${name}> stands where </${parent.name}> is due.`);
      continue;
    }
    const element: XmlElement = {
      name,
      attributes: attributesIn(rest),
      children: [],
      position,
      texts: [],
    };
    parent.children.push(element);
    if (rest.endsWith('/')) continue;
    open.push(element);
    isAppended = name === 'AppendedData';
    if (isAppended && cursor.find('_'))
      element.texts.push({ from: cursor.position + 1, to: file.size });
  }
  const [root] = childrenOf(document, 'VTKFile');
  if (!root) throw new InputError(`${file.path} has no VTKFile element.`);
  if (!isAppended && open.length > 1)
    throw cursor.error(`the file is cut short, inside <${open.at(-1)?.name ?? ''}>.`);
  return root;
}
