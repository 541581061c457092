/** Bad usage or input. The message is one line that names the cause and the cure; the exit status is 2. */
export class UsageError extends Error {}
