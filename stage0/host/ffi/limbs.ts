/** Natural numbers as a module holds them; see `stage1/runtime/limbs.wat`. */

const DIGITS_IN_LIMB = 16;

export function limbsOf(n: bigint): Uint8Array {
  const hex = n === 0n ? '' : n.toString(16);
  const view = new DataView(new ArrayBuffer(8 * Math.ceil(hex.length / DIGITS_IN_LIMB)));
  for (let at = 0, end = hex.length; end > 0; at += 8, end -= DIGITS_IN_LIMB) {
    view.setBigUint64(at, BigInt(`0x${hex.substring(end - DIGITS_IN_LIMB, end)}`), true);
  }
  return new Uint8Array(view.buffer);
}

export function naturalOf(limbs: Uint8Array): bigint {
  const view = new DataView(limbs.buffer, limbs.byteOffset, limbs.length);
  let hex = '0x0';
  for (let at = limbs.length - 8; at >= 0; at -= 8) {
    hex += view.getBigUint64(at, true).toString(16).padStart(DIGITS_IN_LIMB, '0');
  }
  return BigInt(hex);
}
