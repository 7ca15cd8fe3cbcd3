import { z } from 'zod';
import { contract, type Contract } from './contract/contract.ts';
import type { Reply } from './contract/wire.ts';
import { createServices } from './services/services.ts';
import type { Session } from './session.ts';
import { finishBeforeExit } from './unfinished-work.ts';

/** Never rejects: a failure is a reply too. */
export type Gate = (name: unknown, input: unknown) => Promise<Reply>;

/** The one way from a window to its services, in both hosts. The host has checked who is asking. */
export function openGate(session: Session): Gate {
  const services = createServices(session);
  return async (name, input) => {
    if (!isCallName(name)) return { ok: false, message: 'The editor asked for something unknown.' };
    const checked = contract[name].input.safeParse(input);
    if (!checked.success) {
      return { ok: false, message: `Wrong input for ${name}: ${z.prettifyError(checked.error)}` };
    }
    try {
      return {
        ok: true,
        output: await finishBeforeExit(Promise.resolve(services[name](checked.data as never))),
      };
    } catch (error) {
      return { ok: false, message: error instanceof Error ? error.message : String(error) };
    }
  };
}

function isCallName(name: unknown): name is keyof Contract {
  return typeof name === 'string' && Object.hasOwn(contract, name);
}
