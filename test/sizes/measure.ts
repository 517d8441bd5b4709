/** Runs the built `theta` command and takes its processor time and peak memory. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { HOME } from '../../stage0/host/node/home.js';

export interface Measurement {
  /** Null when it was stopped. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  readonly seconds: number;
  readonly megabytes: number;
}

const REPORTER = join(HOME, 'test/sizes/report-usage.cjs');

export function measure(args: readonly string[], cwd: string, timeoutSeconds: number): Measurement {
  const { status, output } = spawnSync(process.execPath, ['-r', REPORTER, join(HOME, 'dist/theta.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: timeoutSeconds * 1000,
    killSignal: 'SIGKILL',
  });
  const [, stdout, stderr, report] = output.map((text) => text ?? '');
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report || '{}') as NodeJS.ResourceUsage;
  return { status, stdout, stderr, seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}
