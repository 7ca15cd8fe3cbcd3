appId: org.jayvee-studio.app
productName: Jayvee Studio
artifactName: jayvee-studio-${version}-${arch}.${ext}
directories:
  buildResources: packaging
  output: release
extraMetadata:
  main: dist/node/electron.js
  # On Linux, Electron names its window's class after it, and the launcher must have the same name.
  desktopName: org.jayvee-studio.app.desktop
  # The deb target insists on one, and the project has no site.
  homepage: about:blank

# Everything but DuckDB is bundled into dist/.
npmRebuild: false
afterPack: packaging/add-duckdb.js
files:
  - dist/node/**
  - dist/renderer/**
  - examples/**
  - '!**/*.spec.ts'
  - '!**/*.sqlite'
  - '!node_modules/**'
# A worker thread cannot start from inside the archive, and it shares its chunks with the main process.
asarUnpack:
  - dist/node/**
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: dist/third-party-notices.txt, to: third-party-notices.txt }

electronFuses:
  runAsNode: false
  enableCookieEncryption: false # There are no cookies, and macOS would ask for the keychain.
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: jv
    name: Jayvee pipeline
    description: Jayvee pipeline
    mimeType: text/x-jayvee
    role: Editor

linux:
  target: [AppImage, deb]
  executableName: jayvee-studio-desktop # jayvee-studio is the command line of the npm package.
  syncDesktopName: true
  category: Development
  maintainer: The Jayvee Studio contributors
appImage:
  # The default is `--no-sandbox`. The AppImage adds that itself, only where the sandbox cannot work.
  executableArgs: []
mac:
  target: dmg
  category: public.app-category.developer-tools
win:
  target: nsis
nsis:
  oneClick: false
  perMachine: true # File associations need it.
  allowToChangeInstallationDirectory: true
