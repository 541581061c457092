import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { UsageError } from '../usage-error.ts';
import { declareDecode } from './decode.ts';
import { declareDevices } from './devices.ts';

// Under the launcher: stop with it, even when it is killed outright.
process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();

// A reader that has seen enough, such as `head`, is not a fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

const { version, description } = createRequire(import.meta.url)('#package') as { version: string; description: string };
const program = new Command('mobwatch').description(description).version(version).exitOverride();

// Each command's module only declares it, and imports the code that runs it on demand, which keeps start-up short.
declareDecode(program);
declareDevices(program);

try {
  await program.parseAsync(process.argv.map((word) => word.replace(/^--center(?==|$)/, '--centre')));
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    console.error(`mobwatch: ${error instanceof Error ? error.message : error}`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}
