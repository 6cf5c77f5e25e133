import { InvalidArgumentError, Option } from 'commander';

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

export const portOption = (): Option => (
  new Option('--port <number>', 'port to listen on; 0 picks a free one').env('PORT').argParser(parsePort).default(3000)
);

export const dataOption = (): Option => (
  new Option('--data <folder>', 'folder that holds the submissions').default('.formwork')
);

export const configOption = (): Option => (
  new Option('--config <file>', 'JSON or YAML file that says where each form\'s submissions go')
);

export const siteFolderOption = (): Option => new Option('--site <folder>', 'the site\'s folder').default('.');
