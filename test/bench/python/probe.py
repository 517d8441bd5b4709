"""Runs one workload once and prints its figures, as scripts/bench/probe.ts does for the peers on Node."""
import importlib
import json
import re
import resource
import sys
import time
from pathlib import Path


def peak_mib():
    status = Path('/proc/self/status')
    if status.exists():
        return int(re.search(r'VmHWM:\s*(\d+)', status.read_text())[1]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


run = importlib.import_module(sys.argv[1].replace('-', '_')).run
memory, cpu, start = peak_mib(), time.process_time(), time.perf_counter()
result = run(int(sys.argv[2]))
wall, cpu = time.perf_counter() - start, time.process_time() - cpu
print(json.dumps({'result': result, 'wallMs': wall * 1000, 'cpuMs': cpu * 1000, 'peakMiB': peak_mib() - memory}))
