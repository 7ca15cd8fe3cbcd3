/** The only IPC channels. */
export const channels = {
  /** A page has loaded, and begins a new session. */
  hello: 'jayvee:hello',
  call: 'jayvee:call',
  event: 'jayvee:event',
} as const;
