// The folder rules of docs/architecture.md.
const tests = '\\.spec\\.tsx?$';

const mayNotImport = (folder, forbidden, to = {}) => ({
  name: `${folder}-imports`,
  severity: 'error',
  from: { path: `^${folder}/`, pathNot: tests },
  to: { path: `^(${forbidden.join('|')})/`, ...to },
});

module.exports = {
  forbidden: [
    mayNotImport('language', ['runtime', 'app', 'main', 'renderer', 'e2e']),
    mayNotImport('runtime', ['app', 'main', 'renderer', 'e2e']),
    mayNotImport('app', ['main', 'renderer', 'e2e']),
    mayNotImport('main', ['renderer', 'e2e']),
    mayNotImport('renderer', ['runtime', 'app', 'main', 'e2e'], { pathNot: '^app/contract/' }),
    {
      name: 'no-node-in-the-browser',
      severity: 'error',
      from: { path: '^(language|renderer|app/contract)/', pathNot: tests },
      to: { dependencyTypes: ['core'] },
    },
    {
      name: 'contract-takes-only-types-from-the-runtime',
      severity: 'error',
      from: { path: '^app/contract/', pathNot: tests },
      to: { path: '^(runtime|app)/', pathNot: '^app/contract/', dependencyTypesNot: ['type-only'] },
    },
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
