// A hook for electron-builder: writes the AppImage's launcher, without the tools that build the AppImage.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

export default async function writeLauncher({ packager, outDir }) {
  let target;
  packager.createTargets(['appimage'], (_name, create) => (target = create(outDir)));
  const name = `${target.helper.getDesktopFileName()}.desktop`;
  writeFileSync(join(outDir, name), await target.desktopEntry.value);
}
