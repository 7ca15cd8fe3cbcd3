import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * To prepare a package from git, `npm install --global` runs a second npm in a temporary clone. That one
 * inherits `--global`, and so puts a link to the clone where the package and its dependencies were being
 * unpacked. The clone is then deleted, and the command is dead. This puts a real folder back.
 */
export function mendGlobalInstall(clone) {
  const {
    npm_config_global: global,
    npm_config_global_prefix: prefix,
    _PACOTE_NO_PREPARE_: inner,
  } = process.env;
  // `prepare` runs in both npms, in the first one last.
  if (global !== 'true' || !prefix || inner || !basename(clone).startsWith('git-clone')) return;
  const { name, packages } = JSON.parse(readFileSync(join(clone, 'package-lock.json'), 'utf8'));
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(clone))
    return;

  unlinkSync(place);
  mkdirSync(place);
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path !== '' && !dev && existsSync(join(clone, path))) {
      cpSync(join(clone, path), join(place, path), { recursive: true, verbatimSymlinks: true });
    }
  }
}
