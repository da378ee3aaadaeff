import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addImportCommand } from './commands/import.js';
import { describeSettings, flagsOf, readSettings, type CommandName } from './flags.js';
import type { Settings } from './settings.js';

interface Service {
  name: CommandName;
  summary: string;
  /** Loaded only when the command runs, which keeps `--help` quick. */
  load: () => Promise<{ run: (settings: Settings) => Promise<void> }>;
}

const SERVICES: Service[] = [
  {
    name: 'start',
    summary: 'run everything: the database, every exchange shard and a gateway',
    load: () => import('./commands/start.js'),
  },
  {
    name: 'gateway',
    summary: 'run one gateway on DATABASE_URL; any number can run at once',
    load: () => import('./commands/gateway.js'),
  },
  {
    name: 'exchange',
    summary: 'run one exchange shard on DATABASE_URL; a second of the same shard stands by',
    load: () => import('./commands/exchange.js'),
  },
  {
    name: 'migrate',
    summary: 'set up or upgrade the database, then exit',
    load: () => import('./commands/migrate.js'),
  },
];

export function buildProgram(): Command {
  const manifest = createRequire(import.meta.url)('../../../../package.json') as {
    version: string;
    description: string;
  };
  const program = new Command('lenh')
    .description(manifest.description)
    .version(manifest.version)
    .configureOutput({ outputError: (text, write) => write(asOwnError(text)) })
    .addHelpText('after', () => describeSettings());
  for (const { name, summary, load } of SERVICES) {
    const command = program.command(name).description(summary);
    for (const flag of flagsOf(name)) command.addOption(flag);
    // Commander's own list of flags has no place for settings that are only variables.
    const formatHelp = () =>
      `Usage: lenh ${name} [flags]\n\n${summary}\n${describeSettings(name)}\n`;
    command.configureHelp({ formatHelp });
    command.action(async (flags: Record<string, string | true>) => {
      const settings = readSettings(name, flags, process.env);
      await (await load()).run(settings);
    });
  }
  addImportCommand(program);
  return program;
}

function asOwnError(text: string): string {
  return `lenh: ${text.replace('error: ', '').trim().replaceAll('\n', ' ')}\n`;
}
