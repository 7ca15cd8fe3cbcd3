import { AstUtils } from 'langium';
import { constraintsOf } from '../evaluate/constraints.ts';
import { rootContext } from '../evaluate/context.ts';
import { valueOfAssignment } from '../evaluate/properties.ts';
import * as ast from '../generated/ast.ts';
import type { PropertyOwner } from '../model/block-type.ts';
import { declaredTypeAt } from '../model/formula.ts';
import { walk } from '../model/walk.ts';
import type { Model } from '../parse.ts';
import type { Scalar } from '../types/primitives.ts';
import { builtinTypes, describeType, primitiveOf } from '../types/type.ts';
import { checkRules } from './checks/properties.ts';
import type { Diagnostic } from './diagnostic.ts';
import { reportInto } from './report.ts';

/**
 * What is wrong with the runtime parameters of a run, beyond the model's own diagnostics.
 * A value that does not parse is not quoted, since it may be a password.
 */
export function parameterProblems(
  model: Model,
  parameters: Readonly<Record<string, string>> = {},
): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const report = reportInto(problems, model.document);
  const context = rootContext(parameters);
  const owners = new Set<PropertyOwner>();
  walk(model.ast, (node) => {
    if (!ast.isRuntimeParameter(node) || node.name === undefined) return;
    const { name } = node;
    const assignment = AstUtils.getContainerOfType(node, ast.isPropertyAssignment);
    if (!assignment) return;
    owners.add(assignment.$container.$container);
    if (!Object.hasOwn(parameters, name))
      return report(
        'missing-parameter',
        `The runtime parameter ${name} has no value. Give it with -e ${name}=…`,
        node,
        { name },
      );
    const type = declaredTypeAt(node.$container);
    const primitive = primitiveOf(type);
    if (!primitive) return;
    const value = valueOfAssignment(node.$container, context) as Scalar | undefined;
    const broken = value !== undefined && constraintsOf(type, context).find(({ holds }) => !holds(value));
    if (value === undefined)
      report(
        'bad-parameter',
        `The runtime parameter ${name} must be ${describeType(builtinTypes[primitive])}.`,
        node,
        { name },
      );
    else if (broken)
      report('bad-parameter', `The runtime parameter ${name} breaks the constraint ${broken.name}.`, node, {
        name,
      });
  });
  for (const owner of owners) checkRules(owner, context, { report, extensionRules: model.options.checks });
  const keyOf = ({ message, range }: Diagnostic): string =>
    `${range.start.line}:${range.start.character} ${message}`;
  const known = new Set(model.diagnostics.map(keyOf));
  return problems.filter((problem) => !known.has(keyOf(problem)));
}
