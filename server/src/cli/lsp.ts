import { startServer } from '../lsp/server';

export function run(): undefined {
  startServer();
}
