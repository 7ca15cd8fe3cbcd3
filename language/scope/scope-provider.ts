import {
  AstUtils,
  stream,
  type AstNodeDescription,
  type AstNodeLocator,
  type LangiumCoreServices,
  type ReferenceInfo,
  type Scope,
  type ScopeProvider,
} from 'langium';
import type { Named } from './names.ts';
import { candidatesAt, resolveAt } from './resolve.ts';

/** Hands Jayvee's rules for names to Langium's linker. */
export class JayveeScopeProvider implements ScopeProvider {
  private readonly locator: AstNodeLocator;

  constructor(services: LangiumCoreServices) {
    this.locator = services.workspace.AstNodeLocator;
  }

  getScope({ container }: ReferenceInfo): Scope {
    const getElement = (name: string): AstNodeDescription | undefined => {
      const element = resolveAt(container, name);
      return element && this.describe(name, element);
    };
    return {
      getElement,
      getElements: (name) => stream([getElement(name)]).nonNullable(),
      getAllElements: () =>
        stream(candidatesAt(container)).map(([name, element]) => this.describe(name, element)),
    };
  }

  private describe(name: string, node: Named): AstNodeDescription {
    const documentUri = AstUtils.getDocument(node).uri;
    return { name, node, type: node.$type, documentUri, path: this.locator.getAstNodePath(node) };
  }
}
