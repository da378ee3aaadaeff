// node quick-start.cjs BUNDLE [arguments of lenh]
// Runs the bundle with the code that V8 compiled for it in its first run, which saves that code.
const fs = require('node:fs');
const { dirname } = require('node:path');
const { Script } = require('node:vm');

const [bundle] = process.argv.splice(2, 1);
const compiled = `${bundle}.compiled`;
const cachedData = fs.existsSync(compiled) ? fs.readFileSync(compiled) : undefined;
const script = new Script(fs.readFileSync(bundle, 'latin1'), { filename: bundle, cachedData });
if (!cachedData) process.once('exit', () => fs.writeFileSync(compiled, script.createCachedData()));
script.runInThisContext()(require, {}, dirname(bundle), bundle);
