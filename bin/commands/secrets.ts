import type { Command } from 'commander';

export function addSecretsCommands(_program: Command): void {}
