import { type Command, Option } from 'commander';
import type { BenchFlags } from './bench-flags.ts';
import { dataOption, outputOption } from './options.ts';

const EXAMPLES = `
Procedures: test, closed-loop, open-loop, repeats, self-cancel, ais-link, active, first-fix, receiver.
For other devices, from recordings only: homing, tag, other-tag.
The exit status is 1 for a verdict of fail. A live run is started on the Bench screen.

Examples:
  mobwatch bench ais_162M_288k.cs16 dsc_156.575M_288k.cs16 --procedure test --mmsi 235000001 --ppm 1.5
  mobwatch bench wide.sigmf-meta --procedure closed-loop --activated 4 --output html > report.html
  mobwatch bench simulate --procedure ais-link
  mobwatch bench simulate --fault dsc-tones
  mobwatch bench stimulus test-acks --beacon 972000001 --mmsi 235000001 --out acks
  mobwatch bench show 20260601-101500-k3f9 --output html`;

export function declareBench(program: Command): void {
  const bench = program
    .command('bench')
    .description('test a beacon against the standards, clause by clause')
    .argument('<file...>', 'recordings or logs, each judged by itself')
    .option('--procedure <name>', 'what the beacon was doing')
    .addOption(new Option('--profile <name>', 'whose limits apply').choices(['etsi', 'rtcm']))
    .option('--beacon <id>', 'the beacon under test (default: the one heard most)')
    .option('--mmsi <n>', 'the ship or group that the beacon is programmed to call')
    .option('--ppm <n>', "the receiver's frequency error; giving it declares the receiver calibrated")
    .option('--position <place>', 'where the beacon really is, as "50.752 -1.3095"')
    .option('--power <dbm>', "the DSC transmitter's conducted power, from a power meter")
    .option('--activated <s>', 'when the beacon was activated, in seconds into each recording')
    .option('--screened <s>', 'when its GNSS was screened')
    .option('--switched-off <s>', 'when it was switched off')
    .option('--together', 'the recordings began at the same instant, and are judged as one')
    .option('--note <text>', 'for the head of the report')
    .option('--rate <hz>', 'sample rate, as 288000 or 288k')
    .option('--centre <hz>', 'centre frequency, as 162000000 or 162M')
    .option('--format <format>', 'sample format: cu8, cs8, cs16 or cf32')
    .option('--save', 'store the run, for the Bench screen')
    .addOption(dataOption())
    .addOption(outputOption('html'))
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('after', EXAMPLES)
    .action(async (files: string[], flags: BenchFlags) => (await import('./bench-run.ts')).benchFiles(files, flags));
  const flagsOf = (command: Command) => command.optsWithGlobals<BenchFlags>();
  bench
    .command('simulate')
    .description('run a procedure on the simulated beacon, on simulated time')
    .option('--fault <name>', 'give the beacon a fault')
    .option('--seed <n>', 'for the random numbers', '1')
    .action(async (_, command: Command) => (await import('./bench-run.ts')).benchSimulation(flagsOf(command)));
  bench
    .command('faults')
    .description("list the simulated beacon's faults")
    .action(async () => (await import('./bench-run.ts')).listFaults());
  bench
    .command('stimulus')
    .description("write a signal for the beacon's receiver as a SigMF recording")
    .argument('<name>', 'test-acks or listen-before-talk')
    .requiredOption('--out <file>', 'where to write it')
    .option('--offset <hz>', 'move the carrier, as by 1500 or -1500', '0')
    .action(async (name: string, _, command: Command) =>
      (await import('./bench-stimulus.ts')).writeStimulus(name, flagsOf(command)),
    );
  bench
    .command('list')
    .description('list the stored runs')
    .action(async (_, command: Command) => (await import('./bench-run.ts')).listRuns(flagsOf(command)));
  bench
    .command('show')
    .description("print a stored run's report")
    .argument('<id>')
    .action(async (id: string, _, command: Command) => (await import('./bench-run.ts')).showRun(id, flagsOf(command)));
}
