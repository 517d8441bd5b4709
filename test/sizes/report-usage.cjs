// Loaded into a measured process, which then writes what it has used to descriptor 3.
const { writeSync } = require('node:fs');
process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));
