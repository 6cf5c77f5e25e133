import type { Command } from 'commander';
import { messageOf } from '../content/error.ts';

/** Runs a command on this process's arguments. Whatever goes wrong is one line, and exit code 1. */
export async function run(command: Command): Promise<void> {
  try {
    await command.parseAsync();
  } catch (error) {
    console.error(`error: ${messageOf(error)}`);
    process.exitCode = 1;
  }
}
