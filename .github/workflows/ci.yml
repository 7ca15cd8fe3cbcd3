name: CI

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm test

      - run: npx install-electron
      - name: Test the desktop app
        if: runner.os != 'Linux'
        run: npm run test:desktop
      - name: Test the desktop app on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu forbids the user namespaces that Chromium's sandbox is made of.
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npm run test:desktop

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: test-results-${{ matrix.os }}
          path: test-results

  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Build the installers
        run: npm run dist
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: false
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ matrix.os }}
          path: release/jayvee-studio-*
          if-no-files-found: error

      - name: Start the AppImage and the installed deb, and run an example
        if: runner.os == 'Linux'
        # User namespaces stay forbidden here, as they are for Ubuntu's users.
        run: |
          sudo apt-get update
          sudo apt-get install --yes libfuse2t64 ./release/jayvee-studio-*.deb
          for program in "$PWD"/release/jayvee-studio-*.AppImage /usr/bin/jayvee-studio-desktop; do
            JAYVEE_STUDIO_TEST_INSTALLED="$program" \
              xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npx playwright test --project=installed
          done
      - name: Install from the dmg, start the app, and run an example
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/jayvee-studio-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/Jayvee Studio.app" '/Applications/Jayvee Studio.app'
          npx playwright test --project=installed
        env:
          JAYVEE_STUDIO_TEST_INSTALLED: /Applications/Jayvee Studio.app/Contents/MacOS/Jayvee Studio
      - name: Run the installer, start the app, and run an example
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $installer = Start-Process (Get-Item release/jayvee-studio-*.exe).FullName -ArgumentList /S -Wait -PassThru
          if ($installer.ExitCode -ne 0) { throw "The installer ended with $($installer.ExitCode)." }
          npx playwright test --project=installed
        env:
          JAYVEE_STUDIO_TEST_INSTALLED: C:\Program Files\Jayvee Studio\Jayvee Studio.exe

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: installed-test-results-${{ matrix.os }}
          path: test-results
