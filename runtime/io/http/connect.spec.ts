import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { testCertificate, trustedCertificate, type TestCertificate } from '../../fixtures/certificates.ts';
import { failureOf } from '../../fixtures/fetched.ts';
import { httpProxy, setVariables } from '../../fixtures/proxy-server.ts';
import { scratchFolder } from '../../fixtures/test-runs.ts';
import { webServer } from '../../fixtures/web-server.ts';

const serverWith = (certificate?: TestCertificate) =>
  webServer((_, response) => response.end('a,b'), certificate);

/** Node reads these variables once, so it takes a new process. */
async function sizeWithAuthorityIn(variable: string) {
  const certificate = await testCertificate();
  const { url } = await serverWith(certificate);
  const cwd = scratchFolder({ 'ca.pem': certificate.ca });
  const script = `import { download } from '${new URL('./download.ts', import.meta.url).href}';
    console.log(JSON.stringify((await download('${url}', 'body')).size));`;
  const env = { ...process.env, [variable]: join(cwd, 'ca.pem') };
  return Number((await promisify(execFile)(process.execPath, ['-e', script], { cwd, env })).stdout);
}

it('trusts the authorities of NODE_EXTRA_CA_CERTS', async () => {
  expect(await sizeWithAuthorityIn('NODE_EXTRA_CA_CERTS')).toBe(3);
});

// Only there can a test give the system another store.
it.runIf(process.platform === 'linux')("trusts the system's authorities", async () => {
  expect(await sizeWithAuthorityIn('SSL_CERT_FILE')).toBe(3);
});

it.each([
  ['is not from an authority that this computer trusts', () => testCertificate()],
  ['has expired', () => trustedCertificate({ expired: true })],
  ['is for another name', () => trustedCertificate({ names: ['other.example'] })],
])('sends nothing to a server or a proxy whose certificate %s', async (why, make) => {
  const { url, requests } = await serverWith(await make());
  expect(await failureOf(url)).toContain(`the certificate of the server ${why}`);
  const { place } = await httpProxy();
  setVariables({ https_proxy: place });
  expect(await failureOf(url)).toContain(`of the server behind the proxy ${place} (from https_proxy) ${why}`);
  setVariables({ https_proxy: url });
  expect(await failureOf(url)).toContain(`of the proxy ${new URL(url).host} (from https_proxy) ${why}`);
  expect(requests).toEqual([]);
});

it('says when a server does not speak https', async () => {
  const { url } = await serverWith();
  expect(await failureOf(url.replace('http', 'https'))).toContain(
    'the server does not speak https on this port',
  );
});
