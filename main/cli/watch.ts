import type { Command } from 'commander';
import { SCENARIOS } from '../../app/schemas/scenarios.ts';
import { dataOption } from './options.ts';
import type { WatchFlags } from './watch-options.ts';

export const SCENARIO_HELP = `Scenarios:\n${Object.entries(SCENARIOS)
  .map(([name, description]) => `  ${name.padEnd(12)} ${description}`)
  .join('\n')}`;

const WATCH_HELP = `
Sources:
  hackrf[:SERIAL], rtlsdr[:INDEX], rtltcp:HOST:PORT   a radio; options rate, centre, gain, ppm, plan
  udp:HOST:PORT, tcp:HOST:PORT, serial:PATH           NMEA 0183; options watch, baud
  file:PATH, sim:SCENARIO                             a drill; options speed, and for a file rate, centre, format

Examples:
  mobwatch
  mobwatch watch --source rtlsdr,gain=40 --source udp:0.0.0.0:10110 --mmsi 235000001
  mobwatch watch --source hackrf --mmsi 235000001 --transmit
  mobwatch watch --nmea-out tcp-server:0.0.0.0:10110 --nmea-out serial:/dev/ttyUSB0,baud=4800
  mobwatch watch --source file:trial.sigmf-meta,speed=4
  mobwatch watch --no-window --json --port 0`;

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

function withWindowOptions(command: Command): Command {
  return command
    .option('--no-window', 'open no window; the page is at the address that is printed')
    .option('--port <n>', 'port of the page and the API, on 127.0.0.1; 0 takes any')
    .option('--json', 'print events as JSON, one a line');
}

/** `run` is given the flags of `watch`, or those that stand for `demo`. */
export function declareWatch(program: Command, run: (flags: WatchFlags) => Promise<void>): void {
  const watch = program
    .command('watch', { isDefault: true })
    .description('keep watch: listen, raise the alarm and keep the log (the default)')
    .option('--source <spec>', 'an input; may be repeated (default: the stored sources, or any radio found)', collect)
    .addOption(dataOption())
    .option('--nmea-out <link>', 'send NMEA there: udp:, tcp:, tcp-server: or serial:; may be repeated', collect)
    .option('--mmsi <n>', "the ship's own MMSI")
    .option('--transmit', 'allow the transmitter to be armed');
  withWindowOptions(watch).addHelpText('after', WATCH_HELP).action(run);

  const demo = program
    .command('demo')
    .description('rehearse an alarm with a simulated beacon and a throw-away log')
    .argument('[scenario]', 'what happens', 'mob');
  withWindowOptions(demo)
    .addHelpText('after', `\n${SCENARIO_HELP}\n\nExamples:\n  mobwatch demo\n  mobwatch demo twenty`)
    .action((scenario: string, flags: WatchFlags) => run({ ...flags, source: [`sim:${scenario}`], throwAway: true }));
}
