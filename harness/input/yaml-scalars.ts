// Scalars that YAML would drop, merge or rewrite without a word.
import { type Document, type Scalar, isScalar, visit } from 'yaml';

/** Undefined for the merge key, <<, which may be given more than once. */
function nameOfKey(key: Scalar): string | undefined {
  if (typeof key.value === 'symbol') return undefined;
  return typeof key.value === 'string' ? key.value : key.source;
}

/** The first key that is given twice, or text such as !x, which YAML takes for a tag and drops. */
export function findScalarFault(document: Document): { offset: number; cause: string } | undefined {
  const faults: { offset: number; cause: string }[] = [];
  visit(document, {
    Map(_, map) {
      const names = new Set<string | undefined>();
      for (const key of map.items.map((pair) => pair.key).filter(isScalar)) {
        const name = nameOfKey(key);
        const cause = `Map keys must be unique, and ${name ?? ''} is given twice`;
        if (name !== undefined && names.has(name))
          faults.push({ offset: key.range?.[0] ?? 0, cause });
        names.add(name);
      }
    },
    Scalar(_, { tag, range }) {
      if (tag?.startsWith('!'))
        faults.push({
          offset: range?.[0] ?? 0,
          cause: `Put text that starts with ${tag} in quotes`,
        });
    },
  });
  return faults.toSorted((a, b) => a.offset - b.offset)[0];
}

/**
 * Keys stay as they were written, such as the steel 1.4310, and so do the values that may refer to
 * them. So does 0x10, which no quantity is written as.
 */
export function keepNamesAsWritten(document: Document): void {
  const names = new Set<string | undefined>();
  visit(document, {
    Scalar(role, node) {
      const name = role === 'key' ? nameOfKey(node) : undefined;
      if (name === undefined) return;
      if (name !== String(node.value)) names.add(name);
      node.value = name;
    },
  });
  visit(document, {
    Scalar(_, node) {
      const isName = names.has(node.source) || node.format === 'HEX' || node.format === 'OCT';
      if (typeof node.value === 'number' && isName) node.value = node.source;
    },
  });
}
