import { Option } from 'commander';

export const extensionOption = (): Option =>
  new Option('--extension <path>', 'load more block types; repeatable').argParser(
    (path: string, earlier: string[] | undefined) => [...(earlier ?? []), path],
  );
