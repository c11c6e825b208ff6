// The project's own ESLint rules.
import { existsSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { importFault } from './layers.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Imports, of types too, must follow the layers. */
const layers = {
  create(context) {
    const from = relative(ROOT, context.filename).replaceAll(sep, '/').replace(/\.ts$/, '');
    function check(node) {
      const specifier = node?.value;
      if (typeof specifier !== 'string') return;
      const isPackage = !specifier.startsWith('.');
      const path = posix.join(posix.dirname(from), specifier);
      const file = existsSync(`${ROOT}${path}/index.ts`) ? posix.join(path, 'index') : path;
      const message = importFault(from, isPackage ? specifier : file, isPackage);
      if (message) context.report({ node, message });
    }
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType': (node) =>
        check(node.source),
      'CallExpression[callee.name="require"]': (node) => check(node.arguments[0]),
    };
  },
};

const isWipe = ({ expression }) => (expression?.expression ?? expression)?.callee?.property?.name === 'fill';
const isTest = ({ type }) => type === 'IfStatement' || type === 'ThrowStatement';

/** A plain `finally` or `catch` could run on the chip that a power cut has restarted. */
const cleanup = {
  create: (context) => ({
    TryStatement(node) {
      const inside = context.sourceCode.getAncestors(node).findLast(({ type }) => /Function/.test(type));
      // The framework runs every generator inside the power cut guard.
      if (inside?.generator) return;
      const [first] = node.handler?.body.body ?? [];
      if (node.finalizer?.body.every(isWipe) === false || (node.handler && !(first && isTest(first)))) {
        const message = 'This clean-up is not safe at a power cut. Use withCleanup, or first test the kind of error.';
        context.report({ node, message });
      }
    },
  }),
};

export default { rules: { layers, cleanup } };
