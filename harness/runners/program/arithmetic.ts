// The arithmetic of derived parameters. It is parsed as JavaScript, and never run as such.
import { type Expression, type Node, parseExpressionAt } from 'acorn';
import { InputError, hint } from '../../input/input-error.ts';

const OPERATORS = new Map<string, (a: number, b: number) => number>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  ['**', (a, b) => a ** b],
]);

const FUNCTIONS = new Map<string, (...values: number[]) => number>(
  (
    [
      'round',
      'floor',
      'ceil',
      'abs',
      'sqrt',
      'cbrt',
      'pow',
      'exp',
      'log',
      'log2',
      'min',
      'max',
    ] as const
  ).map((name) => [name, Math[name].bind(Math)]),
);

export interface Formula {
  /** The variables that it uses. */
  names: string[];
  evaluate: (valueOf: (name: string) => number) => number;
}

/**
 * Twelve digits, so that floor(64 ^ (1/3)) is 4 although the power is 3.9999999999999996. A number
 * whose whole part is exact keeps all of that, and one decimal.
 */
function rounded(value: number): number {
  const isLong = Math.abs(value) >= 1e11 && Number.isSafeInteger(Math.trunc(value));
  return Number(isLong ? value.toFixed(1) : value.toPrecision(12));
}

/** The length of the operand at the start of `text`, with its signs and all that it is raised to. */
function lengthOfPower(text: string): number {
  let end = /^[-+\s]*(?:[\d.]+e[-+]\d+|[\w.]*)\s*/i.exec(text)?.[0].length ?? 0;
  for (let depth = 0; end < text.length && (depth > 0 || text[end] === '('); end++)
    depth += Number(text[end] === '(') - Number(text[end] === ')');
  const raised = /^\s*\*\*/.exec(text.slice(end))?.[0].length;
  return raised === undefined ? end : end + raised + lengthOfPower(text.slice(end + raised));
}

/** JavaScript refuses -n ** 2, which in mathematics is -(n ** 2). */
function withPowersBracketed(source: string): string {
  return [...source.matchAll(/(?<![\d.]e)[-+]/gi)].reduceRight((text, { index }) => {
    const [before, rest] = [text.slice(0, index + 1), text.slice(index + 1)];
    const operand = rest.slice(0, lengthOfPower(rest));
    return operand.includes('**') ? `${before}(${operand})${rest.slice(operand.length)}` : text;
  }, source);
}

function formulaOf(node: Node, source: string): Formula {
  const combined = (parts: Node[], operate: (...values: number[]) => number): Formula => {
    const formulas = parts.map((part) => formulaOf(part, source));
    return {
      names: formulas.flatMap(({ names }) => names),
      evaluate: (valueOf) => operate(...formulas.map(({ evaluate }) => evaluate(valueOf))),
    };
  };
  const it = node as Expression;
  if (it.type === 'ParenthesizedExpression') return formulaOf(it.expression, source);
  if (it.type === 'Identifier')
    return { names: [it.name], evaluate: (valueOf) => valueOf(it.name) };
  if (it.type === 'Literal' && typeof it.value === 'number')
    return combined([], () => Number(it.value));
  if (it.type === 'UnaryExpression' && (it.operator === '-' || it.operator === '+'))
    return combined([it.argument], (value) => (it.operator === '-' ? -value : value));
  if (it.type === 'BinaryExpression') {
    const operate = OPERATORS.get(it.operator);
    if (operate) return combined([it.left, it.right], operate);
  }
  if (it.type === 'CallExpression' && it.callee.type === 'Identifier') {
    const { name } = it.callee;
    const operate = FUNCTIONS.get(name);
    if (!operate)
      throw new InputError(
        `calls the unknown function ${name}. ${hint(name, [...FUNCTIONS.keys()])}`,
      );
    const takesAny = name === 'min' || name === 'max';
    if (!takesAny && it.arguments.length !== operate.length)
      throw new InputError(
        `gives ${name} ${it.arguments.length} values, and it takes ${operate.length}.`,
      );
    return combined(it.arguments, (...values) => operate(...values.map(rounded)));
  }
  throw new InputError(
    `has "${source.slice(node.start, node.end)}", which is not arithmetic. Use names without braces, numbers, + - * / % ^ and brackets.`,
  );
}

/** Throws an InputError whose words follow the name of the derived parameter. */
export function parseFormula(text: string): Formula {
  const source = withPowersBracketed(text.replaceAll('^', '**'));
  let node: Node | undefined;
  try {
    node = parseExpressionAt(source, 0, { ecmaVersion: 2022, preserveParens: true });
  } catch {
    node = undefined;
  }
  if (node?.end !== source.length)
    throw new InputError(`is not a formula such as nx * ranks, got ${JSON.stringify(text)}.`);
  const { names, evaluate } = formulaOf(node, source);
  return { names, evaluate: (valueOf) => rounded(evaluate(valueOf)) };
}
