// The twin of ../theta/Suite.th.
import { run as binaryTrees } from './binary-trees';
import { run as derivatives } from './derivatives';
import { run as fannkuch } from './fannkuch';
import { run as nBody } from './n-body';
import { run as redBlack } from './red-black';

export function run(size: i32): f64 {
  return nBody(size) + binaryTrees(size) + derivatives(size) + fannkuch(size) + redBlack(size);
}
