import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../bin/formwork.js', import.meta.url));

/** Runs a program to its end, and gives its exit code and what it printed. */
export function execute(cwd, program, args, env = process.env) {
  return new Promise((resolve) => {
    execFile(program, args, { cwd, env }, (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }));
  });
}

export const formwork = (cwd, ...args) => execute(cwd, process.execPath, [BIN, ...args]);
