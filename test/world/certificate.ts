/** A self-signed X.509 certificate for 127.0.0.1, made afresh so that no key is kept in the project. */
import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

const Tag = { integer: 2, bits: 3, octets: 4, oid: 6, text: 12, time: 24, sequence: 0x30, set: 0x31 };
const DAY_MS = 86_400_000;

/** One value in DER: its tag, its length and its content. */
function der(tag: number, ...parts: Uint8Array[]): Buffer {
  const content = Buffer.concat(parts);
  const { length } = content;
  const size = length < 0x80 ? [length] : length < 0x100 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Uint8Array.of(tag, ...size), content]);
}

const sequence = (...parts: Uint8Array[]) => der(Tag.sequence, ...parts);
const oid = (hex: string) => der(Tag.oid, Buffer.from(hex, 'hex'));
const inDays = (days: number) =>
  der(Tag.time, Buffer.from(new Date(Date.now() + days * DAY_MS).toISOString().replace(/[-:T]|\.\d+/g, '')));

const ECDSA_WITH_SHA256 = sequence(oid('2a8648ce3d040302'));
const COMMON_NAME = oid('550403');
const ALTERNATIVE_NAME = oid('551d11');

export function selfSigned({ address = [127, 0, 0, 1], daysLeft = 1 } = {}): { key: string; cert: string } {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const subject = der(Tag.text, Buffer.from(`Test ${address.join('-')} ${daysLeft}`));
  const name = sequence(der(Tag.set, sequence(COMMON_NAME, subject)));
  const version3 = der(0xa0, der(Tag.integer, Uint8Array.of(2)));
  const addresses = der(Tag.octets, sequence(der(0x87, Uint8Array.from(address))));
  const signed = sequence(
    version3, der(Tag.integer, Uint8Array.of(1)), ECDSA_WITH_SHA256, name, sequence(inDays(-2), inDays(daysLeft)), name,
    publicKey.export({ type: 'spki', format: 'der' }), der(0xa3, sequence(sequence(ALTERNATIVE_NAME, addresses))),
  );
  const signature = der(Tag.bits, Uint8Array.of(0), sign('sha256', signed, privateKey));
  return {
    key: privateKey.export({ type: 'pkcs8', format: 'pem' }) as string,
    cert: new X509Certificate(sequence(signed, ECDSA_WITH_SHA256, signature)).toString(),
  };
}
