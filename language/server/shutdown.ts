import {
  ErrorCodes,
  ExitNotification,
  Message,
  ResponseError,
  ShutdownRequest,
  type Connection,
  type ConnectionOptions,
} from 'vscode-languageserver';

export type Connect = (options: ConnectionOptions) => Connection;

const REFUSED = 'jayvee/refused';

/** After `shutdown`, the protocol has every request refused and only `exit` heard. The library does not. */
export function connectUntilShutdown(connect: Connect): Connection {
  let isShutDown = false;
  const connection = connect({
    messageStrategy: {
      handleMessage(message, handle) {
        if (Message.isRequest(message)) {
          const request = isShutDown ? { ...message, method: REFUSED } : message;
          isShutDown ||= message.method === ShutdownRequest.method;
          return handle(request);
        }
        if (isShutDown && Message.isNotification(message) && message.method !== ExitNotification.method)
          return;
        return handle(message);
      },
    },
  });
  connection.onRequest(
    REFUSED,
    () => new ResponseError(ErrorCodes.InvalidRequest, 'The language server has been shut down.'),
  );
  return connection;
}
