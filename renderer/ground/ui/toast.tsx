import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton, LinkButton } from './button.tsx';

interface ToastOptions {
  error?: boolean;
  /** A message takes the place of an earlier one on the same subject. */
  subject?: string;
  offer?: { label: string; run: () => void };
}

type Toast = ToastOptions & { message: string };

const useToasts = create<{ shown: Toast[] }>(() => ({ shown: [] }));

function dismiss(toast: Toast): void {
  useToasts.setState(({ shown }) => ({ shown: shown.filter((other) => other !== toast) }));
}

/** A passing message at the foot of the window. */
export function notify(message: string, options: ToastOptions = {}): void {
  const toast = { message, ...options };
  if (options.subject) dismissAbout(options.subject);
  useToasts.setState(({ shown }) => ({
    shown: [...shown.filter((other) => other.message !== message).slice(-2), toast],
  }));
  setTimeout(() => dismiss(toast), options.error || options.offer ? 15_000 : 5000);
}

export function dismissAbout(subject: string): void {
  useToasts
    .getState()
    .shown.filter((toast) => toast.subject === subject)
    .forEach(dismiss);
}

/** For when the user has moved on. Errors stay. */
export function dismissNotes(): void {
  useToasts.setState(({ shown }) => ({ shown: shown.filter(({ error }) => error) }));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function notifyFailure(error: unknown): void {
  notify(messageOf(error), { error: true });
}

export function Toasts(): ReactNode {
  const shown = useToasts((state) => state.shown);
  return (
    <div className="toasts" role="status" aria-live="polite" aria-label="Messages">
      {shown.map((toast) => (
        <div key={toast.message} className={`toast floating ${toast.error ? 'error' : ''}`}>
          <span>{toast.message}</span>
          {toast.offer && (
            <LinkButton
              onClick={() => {
                dismiss(toast);
                toast.offer?.run();
              }}
            >
              {toast.offer.label}
            </LinkButton>
          )}
          <IconButton icon={X} label="Dismiss" look="quiet" small onClick={() => dismiss(toast)} />
        </div>
      ))}
    </div>
  );
}
