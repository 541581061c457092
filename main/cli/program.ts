import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { reasonOf } from '../../app/refusal.ts';
import { UsageError } from '../usage-error.ts';
import { declareBench } from './bench.ts';
import { declareDecode } from './decode.ts';
import { declareDevices } from './devices.ts';
import { declareIncidents } from './incidents.ts';
import { declareRoster } from './roster.ts';
import { declareSimulate } from './simulate.ts';
import { declareWatch } from './watch.ts';
import type { WatchFlags } from './watch-options.ts';

export interface Failure {
  status: number;
  /** Null where it has been printed already. */
  message: string | null;
}

/** Runs the command that `args` name. The terminal and the desktop shell differ only in how they keep watch. */
export async function runProgram(
  args: readonly string[],
  watch: (flags: WatchFlags) => Promise<void>,
): Promise<Failure | null> {
  const { version, description } = createRequire(import.meta.url)('#package') as {
    version: string;
    description: string;
  };
  const program = new Command('mobwatch').description(description).version(version).exitOverride();
  // Each command's module only declares it, and imports the code that runs it on demand, which keeps start-up short.
  declareWatch(program, watch);
  for (const declare of [declareDecode, declareDevices, declareSimulate, declareBench, declareRoster, declareIncidents])
    declare(program);
  program.addHelpText('after', '\nExamples:\n  mobwatch demo\n  mobwatch decode capture.wav\n  mobwatch watch --help');

  try {
    const [first = '-'] = args;
    // The default command would otherwise take a mistyped command for a stray argument.
    if (!first.startsWith('-') && first !== 'help' && !program.commands.some((command) => command.name() === first)) {
      throw new UsageError(`there is no command ${JSON.stringify(first)}. "mobwatch --help" lists them.`);
    }
    await program.parseAsync(
      args.map((word) => word.replace(/^--center(?==|$)/, '--centre')),
      { from: 'user' },
    );
    return null;
  } catch (error) {
    if (error instanceof CommanderError) return { status: error.exitCode === 0 ? 0 : 2, message: null };
    return {
      status: error instanceof UsageError ? 2 : 1,
      message: reasonOf(error),
    };
  }
}
