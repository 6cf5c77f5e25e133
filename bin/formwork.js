#!/usr/bin/env node
// Node 20 cannot run TypeScript by itself.
import { fileURLToPath } from 'node:url';
import { register } from 'tsx/esm/api';

// Left to itself, tsx would read the tsconfig.json of whatever site the command runs in.
register({ tsconfig: fileURLToPath(new URL('../tsconfig.json', import.meta.url)) });
await import('../tools/cli/main.ts');
