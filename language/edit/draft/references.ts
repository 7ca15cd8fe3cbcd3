import { AstUtils, type AstNode, type Reference } from 'langium';
import { memoize } from '../../memoize.ts';
import { kindNames, namesIn, type Named } from '../../scope/names.ts';
import { lookupFor } from '../../scope/resolve.ts';
import { spanOfFeature, spanOver } from '../../tokens.ts';
import { ChangeRefused } from '../change.ts';
import type { Draft } from './draft.ts';
import { checkName, checkUnused } from './names.ts';

/** A name in the text that stands for an element. */
export interface Mention {
  node: AstNode;
  reference: Reference<Named>;
}

export function isInside(node: AstNode, outer: AstNode): boolean {
  return AstUtils.hasContainerOfType(node, (around) => around === outer);
}

export function mentionsIn(root: AstNode): Mention[] {
  return AstUtils.streamAst(root)
    .flatMap((node) => AstUtils.streamReferences(node))
    .map(({ container, reference }) => ({ node: container, reference: reference as Reference<Named> }))
    .filter(({ reference }) => reference.$refNode !== undefined)
    .toArray();
}

const mentionsByName = memoize((scope: AstNode) =>
  Map.groupBy(mentionsIn(scope), ({ reference }) => reference.$refText),
);

export function mentionsOf(element: Named): Mention[] {
  return (
    mentionsByName(element.$container)
      .get(element.name)
      ?.filter(({ reference }) => reference.ref === element) ?? []
  );
}

/** Changes the name where it is declared and wherever it is used. */
export function renameEverywhere(draft: Draft, element: Named, name: string): void {
  for (const { reference } of mentionsOf(element)) draft.replaceOriginal(spanOver(reference.$refNode), name);
  draft.replaceOriginal(spanOfFeature(element, 'name'), name);
}

/** Refuses a new name that is taken, or that would change what some name in the file stands for. */
export function checkNewName(
  draft: Draft,
  element: Pick<Named, '$type'> & { $container: AstNode },
  name: string,
): void {
  const scope = element.$container;
  checkName(name, draft.model.syntax);
  checkUnused(draft, scope, name, element.$type);
  for (const { node, reference } of mentionsByName(scope).get(name) ?? []) {
    if (!lookupFor(node).kinds[0]?.includes(element.$type)) continue;
    const meant = reference.ref;
    if (meant && !isInside(meant, scope)) {
      throw new ChangeRefused(
        `This file already uses the ${kindNames[meant.$type]} ${name}, which this one would hide.`,
      );
    }
  }
}

export function rename(draft: Draft, element: Named, name: string): void {
  if (name === element.name) return;
  checkNewName(draft, element, name);
  for (const { node } of mentionsOf(element)) {
    for (let scope = node.$container; scope && scope !== element.$container; scope = scope.$container) {
      const rival = namesIn(scope)
        ?.get(name)
        ?.find((other) => lookupFor(node).kinds[0]?.includes(other.$type));
      const where = (scope as Named).name;
      if (rival) throw new ChangeRefused(`${where} has its own ${kindNames[rival.$type]} called ${name}.`);
    }
  }
  renameEverywhere(draft, element, name);
}

/** The blocks and definitions that need an element. `publish` does not count. */
export function usersOf(element: Named): Named[] {
  const isUser = (node: AstNode): node is Named => /^Block$|^(?!Property).*Definition$/.test(node.$type);
  const users = mentionsOf(element).flatMap(({ node }) => AstUtils.getContainerOfType(node, isUser) ?? []);
  return [...new Set(users)].filter((user) => !isInside(user, element));
}

/** Whether another file, or an element that is not among these, could notice a change to it. */
export function isShared(element: Named, among: Iterable<AstNode>): boolean {
  const known = new Set(among);
  const isPublished = 'published' in element && element.published;
  const isPassedOn = mentionsOf(element).some(({ node }) => node.$type === 'Publication');
  return isPublished || isPassedOn || usersOf(element).some((user) => !known.has(user));
}

export function removeUnused(draft: Draft, element: Named): void {
  const users = usersOf(element).map((user) => user.name);
  if (users.length > 0) {
    const list = new Intl.ListFormat('en').format(users);
    throw new ChangeRefused(`${element.name} is still used by ${list}. Change that first.`);
  }
  for (const { node } of mentionsOf(element))
    if (node.$type === 'Publication') draft.remove(node, 'trailing');
  draft.remove(element, 'note');
}
