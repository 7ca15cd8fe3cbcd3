import { BroadcastChannel, getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** Under this key, every thread inherits the name of the channel on which the host answers. */
const CHANNEL_KEY = 'jayvee-studio:system-proxy';

interface Question {
  url: string;
  /** The name of the channel that waits for the answer. */
  replyTo: string;
}

/**
 * Lets downloads in this thread, and in all that it starts from now on, ask which proxy the system has for an
 * address. `resolve` answers as a PAC script does: "PROXY a:1; DIRECT".
 */
export function provideSystemProxy(resolve: (url: string) => Promise<string>): Disposable {
  const questions = new BroadcastChannel(crypto.randomUUID());
  const answer = async ({ url, replyTo }: Question): Promise<void> => {
    // A browser goes directly too when its PAC script fails.
    const routes = await resolve(url).catch(() => '');
    const reply = new BroadcastChannel(replyTo);
    reply.postMessage(routes || 'DIRECT');
    reply.close();
  };
  questions.onmessage = ({ data }) => void answer(data as Question);
  questions.unref();
  setEnvironmentData(CHANNEL_KEY, questions.name);
  return {
    [Symbol.dispose]() {
      setEnvironmentData(CHANNEL_KEY);
      questions.close();
    },
  };
}

/** "DIRECT" in a host that provides none. */
export async function askSystemProxy(address: URL, signal: AbortSignal): Promise<string> {
  const name = getEnvironmentData(CHANNEL_KEY) as string | undefined;
  if (name === undefined) return 'DIRECT';
  signal.throwIfAborted();
  const [questions, replies] = [new BroadcastChannel(name), new BroadcastChannel(crypto.randomUUID())];
  const answer = Promise.withResolvers<string>();
  const giveUp = (): void => answer.reject(new Error('the system did not say in time which proxy to use'));
  replies.onmessage = ({ data }) => answer.resolve(data as string);
  signal.addEventListener('abort', giveUp);
  try {
    const url = address.origin + address.pathname + address.search;
    questions.postMessage({ url, replyTo: replies.name } satisfies Question);
    return await answer.promise;
  } finally {
    signal.removeEventListener('abort', giveUp);
    questions.close();
    replies.close();
  }
}
