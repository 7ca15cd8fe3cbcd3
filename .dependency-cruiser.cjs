// The folder rules of docs/architecture.md.
const tests = '\\.spec\\.tsx?$';

const mayNotImport = (folder, forbidden, to = {}) => ({
  name: `${folder}-imports`,
  severity: 'error',
  from: { path: `^${folder}/`, pathNot: tests },
  to: { path: `^(${forbidden.join('|')})/`, ...to },
});

// The layers of renderer/, from the bottom up. A folder may import only those that stand before it.
const rendererFolders = [
  ...['ui', 'host', 'theme', 'actions', 'screen', 'document', 'results'].map((name) => `ground/${name}`),
  ...[
    'files',
    'formula',
    'inspector',
    'data',
    'run',
    'canvas',
    'palette',
    'text',
    'problems',
    'tour',
    'start',
    'welcome',
  ].map((name) => `features/${name}`),
  'roof',
];

const within = (folders) => `^renderer/(${folders.join('|')})/`;

const rendererLayers = rendererFolders.map((folder, index) => ({
  name: `renderer-${folder.replace('/', '-')}-imports-only-what-is-below`,
  severity: 'error',
  from: { path: within([folder]) },
  to: { path: '^renderer/', pathNot: within(rendererFolders.slice(0, index + 1)) },
}));

module.exports = {
  forbidden: [
    mayNotImport('language', ['runtime', 'app', 'main', 'renderer', 'e2e']),
    mayNotImport('runtime', ['app', 'main', 'renderer', 'e2e']),
    mayNotImport('app', ['main', 'renderer', 'e2e']),
    mayNotImport('main', ['renderer', 'e2e']),
    mayNotImport('renderer', ['runtime', 'app', 'main', 'e2e'], { pathNot: '^app/contract/' }),
    ...rendererLayers,
    {
      name: 'renderer-folder-has-no-layer',
      severity: 'error',
      from: { path: '^renderer/main\\.tsx$' },
      to: { path: '^renderer/', pathNot: within(rendererFolders) },
    },
    { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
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
