import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type Module,
  type PartialLangiumCoreServices,
} from 'langium';
import { JayveeGeneratedModule, JayveeGeneratedSharedModule } from './generated/module.ts';
import { jayveeLexer } from './grammar/lexer.ts';
import { JayveeParser } from './grammar/parser.ts';
import { JayveeScopeProvider } from './scope/scope-provider.ts';

/** What Jayvee changes in Langium's core. A language server adds its own modules to this one. */
export const jayveeModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: () => jayveeLexer,
    ParserConfig: () => ({ maxLookahead: 3, recoveryEnabled: false }),
    LangiumParser: (services) => new JayveeParser(services),
  },
  references: {
    ScopeProvider: (services) => new JayveeScopeProvider(services),
  },
};

let services: LangiumCoreServices | undefined;

/** The services that all models share. They hold no documents. */
export function jayveeServices(): LangiumCoreServices {
  if (services) return services;
  const shared = inject(createDefaultSharedCoreModule(EmptyFileSystem), JayveeGeneratedSharedModule);
  services = inject(createDefaultCoreModule({ shared }), JayveeGeneratedModule, jayveeModule);
  shared.ServiceRegistry.register(services);
  return services;
}
