import type { AstNode } from 'langium';
import type { JayveeFile } from '../../generated/ast.ts';
import { reservedIn, reservedWords, startsLikeCell } from '../../grammar/words.ts';
import { graphsOf, type Graph } from '../../model/graph.ts';
import { allKinds, importedIn, kindNames, namesIn, type Kind, type Named } from '../../scope/names.ts';
import { lookUp } from '../../scope/scope.ts';
import type { Syntax } from '../../syntax/syntax.ts';
import { ChangeRefused } from '../change.ts';
import type { Draft } from './draft.ts';

/** Why a file of this syntax should not get this name, if it should not. */
function nameFault(name: string, syntax: Syntax): string | undefined {
  if (name === '') return 'A name is needed.';
  if (!/^\w+$/.test(name)) return `"${name}" cannot be a name. Use only the letters A to Z, digits and _.`;
  if (/^\d/.test(name)) return `"${name}" cannot be a name, because it starts with a digit.`;
  if (reservedWords.has(name) || reservedIn[syntax].has(name)) {
    return `"${name}" is a word of the Jayvee language. Choose another name.`;
  }
  if (!startsLikeCell(name)) return undefined;
  return `"${name}" would be read as a cell, like B12. Try "${name.replace(/\d/, '_$&')}".`;
}

export function checkName(name: string, syntax: Syntax): string {
  const fault = nameFault(name, syntax);
  if (fault) throw new ChangeRefused(fault);
  return name;
}

/** A name that stands for something which may exist already, so only what cannot be read is refused. */
export function checkMention(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !reservedWords.has(name) ? name : checkName(name, 'v0.6');
}

/** Refuses a name that another element has in the same scope. */
export function checkUnused(draft: Draft, scope: AstNode, name: string, kind: Kind): void {
  const imported = scope.$type === 'JayveeFile' ? importedIn(scope as JayveeFile).get(name) : undefined;
  // Two kinds may share a name in `legacy`, but a change finds a pipeline or composite by its name alone.
  const isGraph = (one: Kind): boolean => one === 'Pipeline' || one === 'BlockTypeDefinition';
  const isRival = ({ $type }: Named): boolean =>
    $type === kind || draft.model.syntax !== 'legacy' || (isGraph($type) && isGraph(kind));
  const rival = imported?.[0] ?? namesIn(scope)?.get(name)?.find(isRival);
  const where = scope.$type === 'JayveeFile' ? 'This file' : (scope as Graph).name;
  if (rival) throw new ChangeRefused(`${where} already has a ${kindNames[rival.$type]} called ${name}.`);
}

/** The wish itself, or the first of `Wish2`, `Wish3`… that is a name and not taken. */
export function firstFree(wish: string, syntax: Syntax, isTaken: (name: string) => boolean): string {
  const plain = /^[A-Za-z_]\w*$/.test(wish) ? wish : nameFrom(wish, 'Unnamed');
  const fit = (name: string): string => (startsLikeCell(name) ? name.replace(/\d/, '_$&') : name);
  // `Csv2` goes on to `Csv3`, but `Sales2024` to `Sales2024_2`.
  const [, stem = plain] = /^(.*\D)\d{1,2}$/.exec(plain) ?? [];
  for (let count = 1; ; count++) {
    const name = fit(count === 1 ? plain : stem + (/\d$/.test(stem) ? '_' : '') + count);
    if (!nameFault(name, syntax) && !isTaken(name)) return name;
  }
}

/** `größe (km)` becomes `GrosseKm`. */
export function nameFrom(text: string, fallback: string): string {
  const words =
    text
      .replaceAll('ß', 'ss')
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .match(/[A-Za-z0-9]+/g) ?? [];
  const calm = (word: string): string => (word === word.toUpperCase() ? word.toLowerCase() : word);
  const name = words
    .map((word) => calm(word).replace(/^./, (first) => first.toUpperCase()))
    .join('')
    .slice(0, 40);
  return /^[A-Z]/.test(name) ? name : fallback + name;
}

/** A name for a new block. `leaving` is that of a block which the change removes. */
export function claimBlockName(draft: Draft, graph: Graph, wish: string, leaving?: string): string {
  return claim(draft, wish, (name) => name !== leaving && !!namesIn(graph)?.has(name));
}

/** A name for a new graph or definition that neither hides another nor is hidden anywhere in the file. */
export function claimName(draft: Draft, wish: string, leaving?: Graph): string {
  const { ast } = draft.model;
  const isInner = (name: string): boolean =>
    graphsOf(ast).some((graph) => graph !== leaving && namesIn(graph)?.has(name));
  return claim(draft, wish, (name) => isInner(name) || !!lookUp(ast, name, allKinds));
}

function claim(draft: Draft, wish: string, isTaken: (name: string) => boolean): string {
  const name = firstFree(
    wish,
    draft.model.syntax,
    (other) => draft.claimedNames.has(other) || isTaken(other),
  );
  draft.claimedNames.add(name);
  return name;
}
