import { BlockList, isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import { hostOf, portOf } from './proxy.ts';

/** Whether a list in the manner of `no_proxy` names the address. */
export function isExempt(address: URL, list: string): boolean {
  const host = hostOf(address).replace(/\.$/, '');
  return list.split(/[\s,;]+/).some((entry) => {
    const [, name = entry, port] = /^\[(.*)\](?::(\d+))?$/.exec(entry) ?? /^([^:]*):(\d+)$/.exec(entry) ?? [];
    if (port !== undefined && Number(port) !== portOf(address)) return false;
    return name === '*' || (isIP(host) ? isInRange(host, name) : isInDomain(host, name));
  });
}

function isInDomain(host: string, name: string): boolean {
  const domain = domainToASCII(name.replace(/^\*?\.|\.$/g, ''));
  return domain !== '' && `.${host}`.endsWith(`.${domain}`);
}

/** `range` is one IP address, or a network such as 10.0.0.0/8. */
function isInRange(host: string, range: string): boolean {
  const [family, bits] = isIP(host) === 4 ? (['ipv4', 32] as const) : (['ipv6', 128] as const);
  const [, network = '', prefix = bits] = /^([^/]*)(?:\/(\d+))?$/.exec(range) ?? [];
  if (isIP(network) !== isIP(host) || Number(prefix) > bits) return false;
  const networks = new BlockList();
  networks.addSubnet(network, Number(prefix), family);
  return networks.check(host, family);
}
