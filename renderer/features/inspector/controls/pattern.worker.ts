// A pattern can take for ever, so it is tried where that can be ended.
self.addEventListener('message', ({ data }: MessageEvent<{ pattern: string; text: string }>) => {
  try {
    const match = new RegExp(data.pattern).exec(data.text);
    self.postMessage(match ? `It matches: “${match[0]}”.` : 'It does not match.');
  } catch {
    self.postMessage('The pattern is not complete.');
  }
});
