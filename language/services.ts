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
import { JayveeScopeProvider } from './scope/scope-provider.ts';

/** What Jayvee changes in Langium's core. */
const jayveeModule: Module<LangiumCoreServices, PartialLangiumCoreServices> = {
  parser: {
    Lexer: () => jayveeLexer,
    // Langium's own parser is what tests and benchmarks compare `parseText` with.
    ParserConfig: () => ({ maxLookahead: 3 }),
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
