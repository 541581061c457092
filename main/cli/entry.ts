import { runProgram } from './program.ts';

// Under the launcher: stop with it, even when it is killed outright.
process.once('disconnect', () => process.kill(process.pid, 'SIGTERM'));
process.channel?.unref();

// A reader that has seen enough, such as `head`, is not a fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
  process.exit(0);
});

const failure = await runProgram(process.argv.slice(2), async (flags) =>
  (await import('./watch-run.ts')).runWatch(flags),
);
if (failure?.message) console.error(`mobwatch: ${failure.message}`);
if (failure) process.exitCode = failure.status;
