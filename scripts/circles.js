// node scripts/circles.js [FOLDER...]: fails if files or folders import each other in a circle.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { cruise } from 'dependency-cruiser';

const SOURCE = ['apps', 'libs', 'bench', 'scripts'];

/** A #name leads into dist, so it is pointed at the source. */
function aliases() {
  const { imports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const sourceOf = (built) => resolve(built.replace('./dist/', '').replace(/\.js$/, '.ts'));
  return Object.entries(imports).map(([name, built]) => ({
    name,
    onlyModule: true,
    alias: sourceOf(built),
  }));
}

async function readImports(folders) {
  const forbidden = [
    { name: 'A circle of files', from: {}, to: { circular: true } },
    // An import that is not followed could hide a circle.
    {
      name: 'An import that leads nowhere',
      from: {},
      to: { path: '^[.#]', couldNotResolve: true },
    },
  ];
  const options = {
    validate: true,
    ruleSet: { forbidden },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
    exclude: { path: '(^|/)(node_modules|dist|test)/' },
  };
  const { output } = await cruise(folders, options, { alias: aliases(), importsFields: [] });
  return output;
}

/** The two entries of one folder that an import joins: a/b/c.ts and a/d/e/f.ts give a/b/ and a/d/. */
function siblingsOf(...paths) {
  const [from, to] = paths.map((path) => path.split(/(?<=\/)/));
  const depth = from.findIndex((name, at) => name !== to[at]);
  return [from, to].map((names) => names.slice(0, depth + 1).join(''));
}

/**
 * The cruiser's own rule for folders misses a circle that runs through subfolders. So every import
 * counts here for the two siblings that it joins. Each circle is given as the imports that make it.
 */
function folderCircles(modules) {
  const links = new Map();
  for (const { source, dependencies } of modules) {
    for (const { resolved } of dependencies) {
      const [from, to] = siblingsOf(source, resolved);
      if (!links.has(from)) links.set(from, new Map());
      links.get(from).set(to, `${source} imports ${resolved}`);
    }
  }
  const circles = [];
  const seen = new Set();
  const visit = (name, trail) => {
    const start = trail.findIndex((step) => step.name === name);
    if (start >= 0) circles.push(trail.slice(start));
    if (seen.has(name)) return;
    seen.add(name);
    for (const [next, cause] of links.get(name) ?? []) visit(next, [...trail, { name, cause }]);
  };
  for (const name of links.keys()) visit(name, []);
  return circles.filter((circle) => circle.some(({ name }) => name.endsWith('/')));
}

const { modules, summary } = await readImports(process.argv[2] ? process.argv.slice(2) : SOURCE);
for (const { rule, from, to, cycle = [{ name: to }] } of summary.violations) {
  console.error(`${rule.name}: ${[from, ...cycle.map(({ name }) => name)].join(' → ')}`);
  process.exitCode = 1;
}
for (const circle of folderCircles(modules)) {
  const names = [...circle, circle[0]].map(({ name }) => name);
  console.error(`A circle of folders: ${names.join(' → ')}`);
  for (const { cause } of circle) console.error(`  ${cause}`);
  process.exitCode = 1;
}
