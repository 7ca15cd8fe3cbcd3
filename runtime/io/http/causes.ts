import { limits } from '../../limits.ts';

/** Why a download failed, as the end of a sentence. `peer` is who was spoken to: "the server" or a proxy. */
export function causeOf(error: unknown, peer = 'the server'): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  switch (code) {
    case 'ENOTFOUND':
      return `${peer} was not found. Check its name and the network connection`;
    case 'EAI_AGAIN':
      return `the name of ${peer} could not be looked up. Check the network connection`;
    case 'ECONNREFUSED':
      return `${peer} refused the connection`;
    case 'ECONNRESET':
    case 'EPIPE':
      return `${peer} closed the connection`;
    case 'ETIMEDOUT':
      return `${peer} did not answer in time`;
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return `${peer} could not be reached. Check the network connection`;
    case 'HPE_HEADER_OVERFLOW':
      return `${peer} sent more than ${limits.responseHeaderBytes / 2 ** 20} MB of headers, which is the limit`;
    case 'ERR_SSL_WRONG_VERSION_NUMBER':
      return `${peer} does not speak https on this port`;
    case 'CERT_HAS_EXPIRED':
      return `the certificate of ${peer} has expired`;
    case 'CERT_NOT_YET_VALID':
      return `the certificate of ${peer} is not valid yet. Check this computer's clock`;
    case 'ERR_TLS_CERT_ALTNAME_INVALID':
      return `the certificate of ${peer} is for another name`;
    case 'ENOSPC':
      return 'the disk that holds temporary files is full';
  }
  if (isUntrusted(error)) {
    return (
      `the certificate of ${peer} is not from an authority that this computer trusts. If you trust that ` +
      "authority, add its certificate to the system's, or on the command line name its file in NODE_EXTRA_CA_CERTS"
    );
  }
  if (code.startsWith('HPE_')) return `${peer} gave an answer that is not valid HTTP (${message})`;
  return message || code || String(error);
}

const UNTRUSTED = /SELF_SIGNED_CERT|UNABLE_TO_GET_ISSUER_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|CERT_UNTRUSTED/;

export function isUntrusted(error: unknown): boolean {
  return UNTRUSTED.test((error as NodeJS.ErrnoException).code ?? '');
}
