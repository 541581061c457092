import { type Command, Option } from 'commander';
import type { SimulateFlags } from './simulate-run.ts';
import { SCENARIO_HELP } from './watch.ts';

const EXAMPLES = `
${SCENARIO_HELP}

The wide band holds channel 70, channel 2006 and both AIS channels, at 12 MB a second. The others take 0.2 MB a second.

Examples:
  mobwatch simulate mob --out mob.sigmf-data
  mobwatch simulate open-loop --band dsc --seconds 900 --out calls
  mobwatch decode mob.sigmf-meta`;

export function declareSimulate(program: Command): void {
  program
    .command('simulate')
    .description('write a scenario as a SigMF recording')
    .argument('<scenario>', 'what happens')
    .requiredOption('--out <file>', 'the recording; its .sigmf-data and .sigmf-meta are written')
    .addOption(
      new Option('--band <band>', 'what the radio is tuned to (default: wide, or homing for that scenario)').choices([
        'wide',
        'ais',
        'dsc',
        'amrd',
        'homing',
      ]),
    )
    .option('--seconds <n>', 'length', '20')
    .option('--mmsi <n>', 'the ship that the beacons call')
    .option('--seed <n>', 'another number gives other noise and timing', '1')
    .addHelpText('after', EXAMPLES)
    .action(async (scenario: string, flags: SimulateFlags) =>
      (await import('./simulate-run.ts')).simulate(scenario, flags),
    );
}
