/** The actions' names, by subject. */
interface ActionNames {
  canvas:
    | 'cut'
    | 'copy'
    | 'paste'
    | 'duplicate'
    | 'delete'
    | 'select-all'
    | 'find'
    | 'add'
    | 'branch'
    | 'connect'
    | 'disconnect'
    | 'swap-inputs'
    | 'next-input'
    | 'pipe-earlier'
    | 'pipe-later'
    | 'join'
    | 'stack'
    | 'rename'
    | 'note'
    | 'group'
    | 'ungroup'
    | 'open'
    | 'leave-composite'
    | 'tidy'
    | 'turn'
    | 'zoom-in'
    | 'zoom-out'
    | 'zoom-reset'
    | 'fit'
    | 'minimap'
    | 'export-png'
    | 'export-svg';
  definition: 'add.valuetype' | 'add.constraint' | 'add.transform';
  edit: 'undo' | 'redo';
  file: 'new' | 'open' | 'recent' | 'save' | 'saveAs' | 'showInFolder' | 'workingFolder' | 'extensions';
  pipeline: 'add' | 'rename' | 'remove' | 'next' | 'previous';
  run: 'start' | 'pipeline' | 'stop' | 'parameters';
  start: 'new' | 'add' | 'reread' | 'welcome' | 'tour';
  text:
    | 'search'
    | 'complete'
    | 'quickFix'
    | 'rename'
    | 'comment'
    | 'format'
    | 'outline'
    | 'definition'
    | 'references'
    | 'line'
    | 'fold'
    | 'unfold'
    | 'foldAll'
    | 'unfoldAll';
  view:
    | 'commands'
    | 'canvas'
    | 'split'
    | 'text'
    | 'data'
    | 'set-aside'
    | 'problems'
    | 'run-log'
    | 'theme.light'
    | 'theme.dark'
    | 'theme.system';
}

/** `file.save` */
export type ActionId = {
  [Subject in keyof ActionNames]: `${Subject}.${ActionNames[Subject]}`;
}[keyof ActionNames];
