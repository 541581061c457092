import { type Command, Option } from 'commander';
import { dataOption, outputOption } from './options.ts';
import type { RosterFlags } from './roster-run.ts';

const EXAMPLES = `
A crew list needs a column of names and one of beacon ids. Model, battery expiry, last test and last arming check are
read too. A file with any faulty row changes nothing.

Examples:
  mobwatch roster import crew.xlsx
  mobwatch roster import crew.csv --dates dmy
  mobwatch roster list --output json`;

export function declareRoster(program: Command): void {
  const roster = program
    .command('roster')
    .description('import or list who wears which beacon')
    .addHelpText('after', EXAMPLES);
  roster
    .command('import')
    .description('add the beacons in a CSV or xlsx file, and update those already listed')
    .argument('<file>')
    .addOption(new Option('--dates <order>', 'how to read 03/04/2027').choices(['dmy', 'mdy']))
    .option('--encoding <name>', 'a code page that cannot be told from the Western one, such as windows-1250')
    .addOption(dataOption())
    .action(async (file: string, flags: RosterFlags) => (await import('./roster-run.ts')).importRoster(file, flags));
  roster
    .command('list')
    .description('print the crew list')
    .addOption(outputOption())
    .addOption(dataOption())
    .action(async (flags: RosterFlags) => (await import('./roster-run.ts')).listRoster(flags));
}
