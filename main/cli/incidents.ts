import { type Command, Option } from 'commander';
import type { IncidentFlags } from './incidents-run.ts';
import { dataOption, outputOption } from './options.ts';

const EXAMPLES = `
These work beside a running watch.

Examples:
  mobwatch incidents list --only real --from 2026-06-01
  mobwatch incidents show 20260601-101500-k3f9
  mobwatch incidents export 20260601-101500-k3f9 --format html --out report.html
  mobwatch incidents export 20260601-101500-k3f9 --format sigmf --out bursts
  mobwatch incidents import from-the-tender.json`;

const run = () => import('./incidents-run.ts');

export function declareIncidents(program: Command): void {
  const incidents = program
    .command('incidents')
    .description('list, show, export and import incidents and tests')
    .addHelpText('after', EXAMPLES);
  const command = (usage: string, description: string) =>
    incidents.command(usage).description(description).addOption(dataOption());
  command('list', 'print the incidents and tests, newest first')
    .option('--search <words>', 'part of a name or an id')
    .option('--from <date>', 'opened on or after this UTC day, as 2026-06-01')
    .option('--to <date>', 'opened on or before this UTC day')
    .option('--outcome <outcome>', 'open, recovered, false-activation, drill, handed-over or other')
    .option('--only <kind>', 'real, drill or test')
    .addOption(outputOption())
    .action(async (flags: IncidentFlags) => (await run()).listIncidents(flags));
  command('show <id>', "print one's figures and timeline")
    .addOption(outputOption())
    .action(async (id: string, flags: IncidentFlags) => (await run()).showIncident(id, flags));
  command('export <id>', 'write one out, to standard output unless --out is given')
    .addOption(
      new Option('--format <format>').choices(['gpx', 'csv', 'json', 'html', 'nmea', 'sigmf']).makeOptionMandatory(),
    )
    .option('--out <file>', 'where to write it; needed for sigmf')
    .action(async (id: string, flags: IncidentFlags) => (await run()).exportIncident(id, flags));
  command('import <file>', "take in another installation's JSON export, for review only").action(
    async (file: string, flags: IncidentFlags) => (await run()).importIncident(file, flags),
  );

  program
    .command('backup')
    .description('copy the whole log, consistently, even while a watch is running')
    .requiredOption('--out <file>', 'the copy, which must not exist yet')
    .addOption(dataOption())
    .addHelpText(
      'after',
      '\nTo go back to a copy, put it in an empty folder as mobwatch.db.\n\nExamples:\n  mobwatch backup --out trial.db',
    )
    .action(async (flags: IncidentFlags) => (await run()).backUp(flags));
}
